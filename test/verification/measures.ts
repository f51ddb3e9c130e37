// Single figures of a run, to set beside exact and published ones.
import { sampleLine } from '../../src-solver/analysis/sampling.ts';
import type { Solved } from './solve.ts';

/** Along a line in the last frame. */
export function meanBetween({ last }: Solved, field: 'density' | 'pressure', from: number[], to: number[]): number {
  const values = sampleLine(last, from, to, 200)[field];
  return values.reduce((total, value) => total + value) / values.length;
}

/** How far from `from` the density last exceeds `level`. */
export function frontAlong({ last }: Solved, from: number[], to: number[], level: number): number {
  const { distance, density } = sampleLine(last, from, to, 2001);
  return distance[density.findLastIndex((value) => value > level)];
}

/** The mean speed along x of a moving probe, counted from 1, between two times. */
export function probeSpeed(run: Solved, probe: number, start: number, end: number): number {
  const [times, positions] = [run.history('time'), run.history(`probe.${probe}.position.x`)];
  const [first, last] = [start, end].map((time) => times.findIndex((reached) => reached >= time));
  return (positions[last] - positions[first]) / (times[last] - times[first]);
}
