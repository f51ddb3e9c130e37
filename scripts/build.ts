// Builds the parts of dist/ that are missing or stale: node scripts/build.ts [node] [renderer] [types]; the first two unless given.
import { bundleNode } from './build/bundle-node.ts';
import { exclusively } from './build/exclusive.js';
import { isFresh, refresh, ROOT, type Part } from './build/freshness.js';

const BUILDERS: Record<Part, () => Promise<unknown>> = {
  node: bundleNode,
  async renderer() {
    console.error('Building the application…');
    await (await import('vite')).build({ configFile: `${ROOT}/vite.config.ts`, logLevel: 'warn' });
  },
  types: async () => (await import('./build/declarations.ts')).writeDeclarations(),
};

const asked = process.argv.slice(2) as Part[];
const unknown = asked.find((part) => !(part in BUILDERS));
if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${Object.keys(BUILDERS).join(', ')}.`);

const parts = asked.length > 0 ? asked : (['node', 'renderer'] as Part[]);
// A part that fails does not cut the others short.
const results = await Promise.allSettled(parts.map((part) => exclusively(part, async () => isFresh(part) || refresh(part, BUILDERS[part]))));
for (const result of results) if (result.status === 'rejected') throw result.reason;
