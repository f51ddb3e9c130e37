// `npm run verify`: solves every case, and writes docs/verification.md and its figures afresh.
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { installedPath } from '../../src-main/installation.ts';
import { accuracySection, conservationSection } from './convergence.ts';
import { exactExamplesSection, heliumSection } from './exact-examples.ts';
import { FIGURE_FOLDER, Report } from './report.ts';
import { MOST_STEPS, solveExample } from './solve.ts';
import { triplePointSection } from './triple-point.ts';
import { tubeSection } from './tubes.ts';

const SECTIONS = {
  'order of accuracy': accuracySection,
  'conservation': conservationSection,
  'shock tubes': tubeSection,
  'triple point': triplePointSection,
  'other examples': exactExamplesSection,
  'helium cylinder': heliumSection,
};

const report = new Report();
const { backend } = await solveExample('sod');
report.text('# Verification',
  '`npm run verify` solves every case on this page and rewrites the page and its figures; to change them, edit `test/verification`. '
  + `These results are from the \`${backend}\` back end on ${cpus()[0].model.trim()}.`,
  '"The paper" is Atallah, Mittal, Scovazzi and Tomov, *A High-Order Shifted Interface Method for Lagrangian Shock Hydrodynamics*. '
  + '[The method page](method.md) describes the four interface methods, and [the examples page](examples.md) the problems and their exact solutions. '
  + `A run *fails* when the solver gives up, and *stalls* when it passes ${MOST_STEPS.toLocaleString('en')} steps.`);
for (const [name, section] of Object.entries(SECTIONS)) {
  const start = performance.now();
  process.stderr.write(`${name}: `);
  await section(report);
  process.stderr.write(`${Math.round((performance.now() - start) / 1000)} s\n`);
}

const folder = installedPath(`docs/${FIGURE_FOLDER}`);
await rm(folder, { recursive: true, force: true });
await mkdir(folder, { recursive: true });
for (const [name, svg] of report.figures) await writeFile(join(folder, name), svg);
await writeFile(installedPath('docs/verification.md'), `${report.blocks.join('\n\n')}\n`);
process.stderr.write('Wrote docs/verification.md\n');
