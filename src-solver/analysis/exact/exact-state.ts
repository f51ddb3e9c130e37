export const EXACT_FIELDS = ['velocity', 'density', 'pressure', 'energy'] as const;
export type ExactField = (typeof EXACT_FIELDS)[number];

/** For a shock to count as strong, the most that the pressure ahead may be as a share of that behind. */
export const STRONG_SHOCK = 0.01;

/** A field that the solution does not give is NaN. */
export interface ExactState {
  /** One entry an axis. */
  velocity: number[];
  density: number;
  pressure: number;
  /** Specific internal energy. */
  energy: number;
}

export interface ExactSolution {
  fields: readonly ExactField[];
  at(position: ArrayLike<number>, time: number): ExactState;
}
