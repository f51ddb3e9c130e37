// Runs the solver on the calling thread, for tests and surveys that need no workers or files.
import { fileURLToPath } from 'node:url';
import { Solution } from '../../src-solver/analysis/solution.ts';
import { discretise } from '../../src-solver/fem/discretise.ts';
import { shapeOf } from '../../src-solver/kernels/builder/kernel.ts';
import { chooseBackend } from '../../src-solver/parallel/backend.ts';
import { Team } from '../../src-solver/parallel/team.ts';
import { loadProblem } from '../../src-solver/problem/index.ts';
import { Simulation } from '../../src-solver/stepping/simulation.ts';

export const NATIVE_FOLDER = fileURLToPath(new URL('../../dist/native', import.meta.url));

/** `editMesh` may change the mesh before it is used. */
export function setUp(file, { backend = 'auto', editMesh = (mesh) => mesh } = {}) {
  const loaded = loadProblem({ format: 1, name: 'Test', ...file });
  const { problem } = loaded;
  const mesh = editMesh(loaded.mesh);
  const shape = shapeOf(problem, mesh.dim);
  const discretised = discretise(problem, mesh);
  const { discretisation, notes } = discretised;
  const simulation = new Simulation(new Team(shape, chooseBackend(backend, shape, NATIVE_FOLDER), 1), problem, discretised, mesh.grid);
  return { simulation, problem, discretisation, notes, solution: () => new Solution(problem, discretisation, simulation.frame()) };
}

/** To the end, the first failure, or `steps`. */
export function simulate(file, { steps = Infinity, ...options } = {}) {
  const run = setUp(file, options);
  const { simulation } = run;
  let failure;
  while (!simulation.finished && !failure && simulation.clock.step < steps) failure = simulation.step();
  return { ...run, failure, ...simulation.clock, ...simulation.measured, final: simulation.measured.totals, initial: simulation.initial };
}
