import { openRun } from '../../runs/run.ts';
import { sampleRun, type Line } from '../../runs/sample-run.ts';
import { counted, formatNumber, tell } from '../terminal.ts';

export async function sample(folder: string, line: Line): Promise<void> {
  const run = await openRun(folder);
  const { time, count, position, material, density, pressure, energy, velocity } = await sampleRun(run, line);
  const axes = [...'xyz'.slice(0, position.length)];
  const header = [...axes, 'material', 'density', 'pressure', 'energy', ...axes.map((axis) => `v${axis}`)];
  const columns = [...position, Float64Array.from(material, (index) => (index < 0 ? NaN : index + 1)), density, pressure, energy, ...velocity];
  const rows = Array.from({ length: count }, (_, row) => columns.map((values) => (Number.isNaN(values[row]) ? '' : values[row])).join());
  process.stdout.write(`${[header.join(), ...rows].join('\n')}\n`);

  const outside = material.filter((index) => index < 0).length;
  if (outside > 0) tell(`note: ${counted(outside, 'point')} of ${count} lay outside the mesh, and got empty fields.`);
  if (time !== (line.time ?? run.manifest.endTime)) tell(`note: The frame is that of t = ${formatNumber(time)}.`);
}
