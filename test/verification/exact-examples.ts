import type { PlotSpec } from '../../src-renderer/results/plots/plot-spec.ts';
import { exactSolution } from '../../src-solver/analysis/exact-solution.ts';
import { sampleLine } from '../../src-solver/analysis/sampling.ts';
import { plotGrid } from './plots.ts';
import { energyDrift, fixed, outcome, scientific, type Report } from './report.ts';
import { probeSpeed, solveExample } from './solve.ts';

/** The two ends of the line along which each density is drawn. */
const LINES = {
  'sedov-2d': [[0, 0], [0.96, 0.72]],
  'sedov-3d': [[0, 0, 0], [0.8, 0.8, 0.4]],
  'noh': [[0, 0], [0.32, 0.24]],
  'saltzman': [[0.7, 0.05], [1, 0.05]],
  'jwl-tube': [[0], [100]],
  'aluminium-impact': [[0.002], [0.02]],
};

export async function exactExamplesSection(report: Report): Promise<void> {
  const [rows, plots]: [(string | number)[][], PlotSpec[]] = [[], []];
  for (const [id, [from, to]] of Object.entries(LINES)) {
    const run = await solveExample(id);
    const { problem, discretisation, frame } = run.last;
    const errors = (['density', 'pressure', 'velocity'] as const).map((field) => scientific(run.errors?.[field]?.l1));
    rows.push([`\`${id}\``, discretisation.elementCount, outcome(run), run.step, ...errors, scientific(energyDrift(run), 2)]);
    const exact = exactSolution(problem, discretisation)!;
    const { position, distance, density } = sampleLine(run.last, from, to, 600);
    const isRadial = to.length > 1 && from[0] === 0;
    const x = isRadial ? distance : position[0];
    const reference = density.map((_, i) => exact.at(position.map((values) => values[i]), frame.time).density);
    plots.push({
      title: problem.name, xLabel: isRadial ? 'r' : 'x', yLabel: 'density',
      series: [{ name: 'computed', x, y: density }, { name: 'exact', colour: 'ink', x, y: reference }],
    });
  }
  report.text('## Other examples with exact solutions',
    'Each runs as shipped, and its errors are in its own units. The radial profiles follow a ray oblique to the mesh.');
  report.table(['Example', 'Cells', 'Outcome', 'Steps', 'L1 ρ', 'L1 p', 'L1 v', 'Energy drift'], rows);
  report.figure('exact-examples', 'Computed and exact densities of six examples', plotGrid([plots.slice(0, 3), plots.slice(3)], 260));
}

/** When the shock of the example reaches the cylinder, in µs. */
const IMPACT = 12;
const HELIUM_SPEEDS = [
  { name: 'Upstream edge', probe: 1, window: [0, 100], measured: 170 },
  { name: 'Head of the air jet', probe: 1, window: [100, 250], measured: 230 },
  { name: 'Downstream edge', probe: 2, window: [70, 250], measured: 145 },
];

export async function heliumSection(report: Report): Promise<void> {
  const run = await solveExample('helium-cylinder', { 'time.end': 2.7e-4 });
  report.text('## Shock on a helium cylinder',
    `Mean speeds of the interface on the axis in the \`helium-cylinder\` example, on ${run.last.discretisation.elementCount} cells, `
    + 'beside those that Haas and Sturtevant measured to within 10%.');
  report.table(['Feature', 'Time after impact (µs)', 'Computed (m/s)', 'Measured (m/s)', 'Difference'], HELIUM_SPEEDS.map(({ name, probe, window, measured }) => {
    const speed = probeSpeed(run, probe, 1e-6 * (IMPACT + window[0]), 1e-6 * (IMPACT + window[1]));
    return [name, window.join(' to '), fixed(speed, 0), measured, `${fixed(100 * (speed / measured - 1), 0)}%`];
  }));
}
