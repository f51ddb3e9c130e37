import { listExamples, readExample } from '../../problems/examples.ts';
import { print } from '../terminal.ts';

export async function examples(name?: string): Promise<void> {
  if (name !== undefined) return void process.stdout.write((await readExample(name)).text);
  const list = await listExamples();
  const width = Math.max(...list.map(({ id }) => id.length));
  for (const example of list) print(`${example.id.padEnd(width)}  ${example.dim}D  ${example.name}`);
}
