import type { Discretisation } from '../fem/discretisation.ts';
import { compileField } from '../problem/field.ts';
import type { Exact, Problem } from '../problem/problem.ts';
import type { ExactSolution } from './exact/exact-state.ts';

export type { ExactField, ExactSolution, ExactState } from './exact/exact-state.ts';

function fromExpressions(given: Extract<Exact, { type?: undefined }>, dim: number): ExactSolution {
  const velocity = (given.velocity ?? Array<number>(dim).fill(NaN)).map(compileField);
  const [density, pressure] = [given.density ?? NaN, given.pressure ?? NaN].map(compileField);
  return {
    fields: (['velocity', 'density', 'pressure'] as const).filter((name) => given[name] !== undefined),
    at(position, time) {
      const [x, y, z] = [position[0], position[1] ?? 0, position[2] ?? 0];
      return { velocity: velocity.map((field) => field(x, y, z, time)), density: density(x, y, z, time), pressure: pressure(x, y, z, time), energy: NaN };
    },
  };
}

/** Undefined if the problem names none. Throws an `InputError` if the problem is not of the type that it names. */
export function exactSolution(problem: Problem, discretisation: Discretisation): ExactSolution | undefined {
  const { exact } = problem;
  return exact && exact.type === undefined ? fromExpressions(exact, discretisation.dim) : undefined;
}
