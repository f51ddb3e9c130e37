import type { Integrator } from '../problem/problem.ts';

/** An explicit Runge-Kutta method. Row i of `weights` builds the state after stage i from the rates so far; the last is the result. */
export interface Tableau {
  weights: number[][];
  /** See `Stage.averaged`. */
  averaged?: boolean;
}

const MIDPOINT = [[1 / 2], [0, 1]];

export const TABLEAUS: Record<Integrator, Tableau> = {
  euler: { weights: [[1]] },
  rk2: { weights: MIDPOINT },
  'rk2-average': { weights: MIDPOINT, averaged: true },
  'rk3-ssp': { weights: [[1], [1 / 4, 1 / 4], [1 / 6, 1 / 6, 2 / 3]] },
  rk4: { weights: [[1 / 2], [0, 1 / 2], [0, 0, 1], [1 / 6, 1 / 3, 1 / 3, 1 / 6]] },
};

/** The share of the step that each row's state has covered. */
export const reaches = ({ weights }: Tableau): number[] => weights.map((row) => row.reduce((a, b) => a + b));
