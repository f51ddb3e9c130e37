import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { STATE_FOLDER } from './freshness.js';

/** @param {number} pid */
function isAlive(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/**
 * Runs `work` while no other process of this checkout runs work of that name. Each puts down a file, and takes it back
 * for a random while if it sees another's, so a killed process holds up nobody.
 * @param {string} name @param {() => Promise<unknown> | void} work
 */
export async function exclusively(name, work) {
  const folder = join(STATE_FOLDER, `${name}-lock`);
  const own = join(folder, String(process.pid));
  mkdirSync(folder, { recursive: true });
  try {
    for (;;) {
      writeFileSync(own, '');
      const others = readdirSync(folder).map(Number).filter((pid) => pid !== process.pid);
      for (const pid of others) if (!isAlive(pid)) rmSync(join(folder, String(pid)), { force: true });
      if (!others.some(isAlive)) break;
      rmSync(own);
      await sleep(50 + 200 * Math.random());
    }
    await work();
  } finally {
    rmSync(own, { force: true });
  }
}
