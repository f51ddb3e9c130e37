/**
 * Runs `task` one call at a time. Calls made while it is busy merge into one more run, so a slow task
 * skips to the newest state and never queues up. The promise settles when no run is left.
 */
export function latestOnly(task: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | undefined;
  let wanted = false;
  const drain = async (): Promise<void> => {
    try {
      while (wanted) {
        wanted = false;
        await task();
      }
    } finally {
      running = undefined;
    }
  };
  return () => {
    wanted = true;
    return (running ??= Promise.resolve().then(drain));
  };
}
