import { densityPictures } from './density-pictures.ts';
import { energyDrift, fixed, METHODS, outcome, scientific, type Report } from './report.ts';
import { solveExample } from './solve.ts';

const SCALE = { range: [0.05, 5] as [number, number], log: true };
/** `compared` and `drawn` are cells per unit length. */
const CASES = [
  { dim: 2, compared: 4, drawn: 8, eyes: [[0, 0, 1], [0, 0, 1]] },
  { dim: 3, compared: 2, drawn: 4, eyes: [[0.45, -0.5, 1], [0.45, 0.5, 1]] },
];

export async function triplePointSection(report: Report): Promise<void> {
  report.text('## Triple point',
    'The interface lies half a cell off the faces and has a corner. There is no exact solution: the tables say how far each method gets towards t = 5, '
    + "and give the state there. The pictures show each material's density under `shifted`, with the edges of the curved cells. "
    + 'Densities beyond the legend take its end colours.');
  for (const { dim, compared, drawn, eyes } of CASES) {
    const id = `triple-point-${dim}d`;
    const cells = (perUnit: number): string => [7, 3, 3].slice(0, dim).map((side) => side * perUnit).join(' × ');
    const rows = [];
    for (const method of METHODS) {
      const run = await solveExample(id, { 'parameters.n': compared, 'interface.method': method });
      const { volume, kineticEnergy } = run.final;
      rows.push([`\`${method}\``, outcome(run), run.step, fixed(kineticEnergy), fixed(volume[1]), scientific(energyDrift(run), 2)]);
    }
    report.text(`### ${dim}D`, `The \`${id}\` example on ${cells(compared)} cells:`);
    report.table(['Method', 'Outcome', 'Steps', 'Kinetic energy', 'Volume of the lower gas', 'Energy drift'], rows);
    const run = await solveExample(id, { 'parameters.n': drawn, 'output.frames': 2 });
    const seen = dim === 3 ? ' The upper gas is seen from below and the lower gas from above, to show the interface.' : '';
    report.text(`On ${cells(drawn)} cells the run ${outcome(run)} after ${run.step} steps.${seen}`);
    report.figure(id, `Densities of the ${dim}D triple point`, densityPictures(run.solutions, SCALE, [7, 3, dim === 3 ? 3 : 0], eyes));
  }
}
