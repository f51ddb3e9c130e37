import type { Range } from '../ticks.ts';

/** Dash patterns, in line widths. */
export const DASHES = [[], [4, 2.5], [1, 1.8], [5, 1.8, 1, 1.8], [9, 3]];

export interface Series {
  name: string;
  x: ArrayLike<number>;
  /** NaN breaks the line. */
  y: ArrayLike<number>;
  /** An index into the materials' palette, or `ink` for a thin reference line. By default, the series' place in the list. */
  colour?: number | 'ink';
  /** An index into `DASHES`. */
  dash?: number;
  mark?: 'line' | 'points' | 'both';
}

/** A plot as plain data. Every text is shown as it is, never as markup. */
export interface PlotSpec {
  title: string;
  xLabel: string;
  yLabel: string;
  series: Series[];
  xLog?: boolean;
  yLog?: boolean;
  /** In place of the data's own extent. */
  xRange?: Range;
  yRange?: Range;
}

/** A series' name, with its run's label where there is one. */
export const nameIn = ({ label }: { label: string }, name: string): string => [name, label].filter(Boolean).join(' · ');

/** The place of the point nearest to `x`, or −1 if `x` lies beyond the series' ends by more than `slack`. */
export function nearestIndex(series: Series, x: number, slack: number): number {
  let [best, least, low, high] = [-1, Infinity, Infinity, -Infinity];
  for (let i = 0; i < series.x.length; i++) {
    const distance = Math.abs(series.x[i] - x);
    if (distance < least) [best, least] = [i, distance];
    if (series.x[i] < low) low = series.x[i];
    if (series.x[i] > high) high = series.x[i];
  }
  return x < low - slack || x > high + slack ? -1 : best;
}
