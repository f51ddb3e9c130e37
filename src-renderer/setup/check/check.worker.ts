import { expose } from 'comlink';
import type { ProblemFileInput } from '../../../src-solver/problem/index.ts';
import { orIssues } from '../../shared/or-issues.ts';
import { checkProblem, outlineMesh } from './outline.ts';
import { buildPreview } from './preview.ts';

const api = {
  check: checkProblem,
  outlineMesh: (mesh: ProblemFileInput['mesh'], meshBytes?: Uint8Array) => orIssues(() => outlineMesh({ mesh }, meshBytes)),
  preview: (data: ProblemFileInput, meshBytes?: Uint8Array) => orIssues(() => buildPreview(data, meshBytes)),
};

export type CheckWorker = typeof api;

expose(api);
