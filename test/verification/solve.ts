// Solves a problem in memory, for the verification page and for the tests of the examples.
import { execFileSync } from 'node:child_process';
import { CORES, installedPath, NATIVE_FOLDER } from '../../src-main/installation.ts';
import { readExample } from '../../src-main/problems/examples.ts';
import { Solution } from '../../src-solver/analysis/solution.ts';
import type { Frame } from '../../src-solver/fem/discretisation.ts';
import type { SolverResult, SolverStart } from '../../src-solver/parallel/protocol.ts';
import { startSolver } from '../../src-solver/parallel/start-solver.ts';
import { InputError, loadProblem, parseProblemText, withValue } from '../../src-solver/problem/index.ts';
import type { Problem } from '../../src-solver/problem/problem.ts';

/** Values by key path, as `--set` takes them; null removes a key. */
export type Changes = Record<string, unknown>;

export interface Solved extends SolverResult, Pick<SolverStart, 'initial' | 'backend'> {
  problem: Problem;
  /** One for each frame. */
  solutions: Solution[];
  last: Solution;
  history(key: string): number[];
}

/** No run here needs nearly as many; one that gets this far has stalled, and is stopped. */
export const MOST_STEPS = 60_000;

// The bundled worker starts in a fraction of the time that its sources take, which counts over so many small runs.
execFileSync(process.execPath, [installedPath('scripts/build.ts'), 'node'], { stdio: 'inherit' });

export async function solve(file: unknown, changes: Changes = {}, threads = CORES): Promise<Solved> {
  const settings = Object.entries({ 'output.frames': 1, ...changes });
  const { problem, mesh } = loadProblem(settings.reduce((changed, [path, value]) => withValue(changed, path, value), file));
  const [frames, chunks]: [Frame[], Float64Array[]] = [[], []];
  let start!: SolverStart;
  let result!: SolverResult;
  const solver = startSolver({ problem, mesh, threads, backend: 'auto', nativeFolder: NATIVE_FOLDER, checkpointSeconds: 1e6 }, (event) => {
    if (event.type === 'refused') throw new InputError(...event.issues);
    if (event.type === 'crashed') throw new Error(event.message);
    if (event.type === 'started') start = event;
    if (event.type === 'ended') result = event;
    if (event.type === 'frame') frames.push(event.frame);
    if (event.type !== 'history') return;
    chunks.push(event.rows);
    if (event.progress.step > MOST_STEPS) solver.stop();
  }, installedPath('dist/worker.cjs'));
  await solver.done;
  const { discretisation, columns, initial, backend } = start;
  const solutions = frames.map((frame) => new Solution(problem, discretisation, frame));
  return {
    ...result, initial, backend, problem, solutions, last: solutions[solutions.length - 1],
    history(key) {
      const column = columns.findIndex((candidate) => candidate.key === key);
      if (column < 0) throw new Error(`The history has no column ${key}.`);
      return chunks.flatMap((rows) => [...rows.filter((_, index) => index % columns.length === column)]);
    },
  };
}

export const exampleFile = async (id: string): Promise<unknown> => parseProblemText((await readExample(id)).text);

export const solveExample = async (id: string, changes?: Changes, threads?: number): Promise<Solved> => solve(await exampleFile(id), changes, threads);

/** The mean speed along x of a moving probe, counted from 1, between two times. */
export function probeSpeed(run: Solved, probe: number, start: number, end: number): number {
  const [times, positions] = [run.history('time'), run.history(`probe.${probe}.position.x`)];
  const [first, last] = [start, end].map((time) => times.findIndex((reached) => reached >= time));
  return (positions[last] - positions[first]) / (times[last] - times[first]);
}
