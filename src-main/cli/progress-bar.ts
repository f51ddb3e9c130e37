import { SingleBar } from 'cli-progress';

/** Between two lines of progress in a log. */
const LOG_MILLISECONDS = 10_000;

export interface ProgressBar {
  update(fraction: number, detail: string): void;
  stop(): void;
}

/** On stderr: a bar in a terminal, and an occasional line anywhere else. */
export function startProgressBar(): ProgressBar {
  const bar = new SingleBar({
    format: '{bar} {percentage}%  {detail}', barsize: 20, barCompleteChar: '█', barIncompleteChar: '░',
    stream: process.stderr, clearOnComplete: true, linewrap: true, noTTYOutput: true, notTTYSchedule: LOG_MILLISECONDS,
  });
  let isShown = false;
  return {
    update(fraction, detail) {
      if (isShown) bar.update(fraction, { detail });
      else bar.start(1, fraction, { detail });
      isShown = true;
    },
    stop: () => bar.stop(),
  };
}
