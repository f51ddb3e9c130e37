// How often the interface methods fail on random problems: npm run robustness -- [--seeds 1-200] [--methods shifted,closure]
import { parseArgs } from 'node:util';
import { simulate } from '../support/simulate.ts';
import { randomCase } from './random-problem.ts';

/** A run that needs more steps than this has stalled, and counts as failed. */
const MOST_STEPS = 150_000;

const { values: options } = parseArgs({
  options: { seeds: { type: 'string', default: '1-200' }, methods: { type: 'string', default: 'shifted,closure' }, verbose: { type: 'boolean' } },
});
const seeds = options.seeds.split(',').flatMap((span) => {
  const [first, last = first] = span.split('-').map(Number);
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
});

const tallies = Object.fromEntries(options.methods.split(',').map((method) => [method, { finished: 0, 'failed after the twin': 0, 'failed first': 0, 'worst drift': 0 }]));
for (const seed of seeds) {
  const { summary, end, withMethod, oneMaterial } = randomCase(seed);
  let twin;
  for (const [method, tally] of Object.entries(tallies)) {
    const run = simulate(withMethod(method), { steps: MOST_STEPS });
    tally['worst drift'] = Math.max(tally['worst drift'], Number(Math.abs(run.energyDrift).toPrecision(2)));
    if (run.time >= end) {
      tally.finished++;
      if (options.verbose) console.log(`seed ${seed}, ${method}: finished in ${run.step} steps (${summary})`);
      continue;
    }
    twin ??= simulate(oneMaterial, { steps: MOST_STEPS });
    tally[twin.time <= run.time ? 'failed after the twin' : 'failed first']++;
    const reached = ({ time }) => `${((100 * time) / end).toPrecision(3)}%`;
    console.log(`seed ${seed}, ${method}: reached ${reached(run)}, the twin ${reached(twin)} (${summary}). ${run.failure?.message.split(' Try')[0] ?? 'Stalled.'}`);
  }
}
console.table(tallies);
