import { expose } from 'comlink';
import type { ProblemFileInput } from '../../../src-solver/problem/index.ts';
import { orIssues } from '../../shared/or-issues.ts';
import { checkProblem, outlineMesh } from './outline.ts';
import { buildPreview } from './preview.ts';

let meshBytes: Uint8Array | undefined;

const api = {
  /** The mesh file of the calls that follow. The importer parses the same bytes only once. */
  loadMesh: (bytes?: Uint8Array) => void (meshBytes = bytes),
  check: (data: ProblemFileInput) => checkProblem(data, meshBytes),
  outlineMesh: (mesh: ProblemFileInput['mesh']) => orIssues(() => outlineMesh({ mesh }, meshBytes)),
  preview: (data: ProblemFileInput) => orIssues(() => buildPreview(data, meshBytes)),
};

export type CheckWorker = typeof api;

expose(api);
