import { ref } from 'vue';
import type { StartOptions } from '../bridge/index.ts';
import { startRun } from '../runs/run-actions.ts';
import { notify } from '../shared/notifications.ts';
import { useCheckStore } from './check/check-store.ts';
import { useProblemStore } from './document/problem-store.ts';
import { useSetupStore } from './setup-store.ts';

export const startingRun = ref(false);

/** Runs the problem being edited, or goes to its first mistake. */
export async function runProblem(options?: StartOptions): Promise<void> {
  if (startingRun.value) return;
  const check = useCheckStore();
  startingRun.value = true;
  try {
    await check.settled();
    if (check.issues.length === 0) return await startRun(useProblemStore().document, options);
    notify(`Mend ${check.issues.length === 1 ? 'the mistake' : `the ${check.issues.length} mistakes`} before running.`);
    await useSetupStore().reveal(check.issues[0]);
  } finally {
    startingRun.value = false;
  }
}
