import { cpSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lockHolder, withLock } from '../../../src-main/runs/lock.ts';
import { scratchFolder } from '../sandbox.ts';

test('a lock is held once, is not copied with its folder, and is gone afterwards', async () => {
  const [folder, copy] = [scratchFolder(), scratchFolder()];
  await withLock(folder, async () => {
    await expect(withLock(folder, async () => 0)).rejects.toThrow(`in use by another process (number ${process.pid}`);
    expect((await lockHolder(folder)).pid).toBe(process.pid);
    cpSync(folder, copy, { recursive: true });
    expect(await lockHolder(copy)).toBeUndefined();
  });
  expect(readdirSync(folder)).toEqual([]);
});

test("another machine's lock holds until it has been silent for a minute", async () => {
  const folder = scratchFolder();
  const path = join(folder, 'lock-12-node07');
  writeFileSync(path, '1 1');
  await expect(withLock(folder, async () => 0)).rejects.toThrow('number 12 on node07');
  utimesSync(path, 0, Date.now() / 1000 - 61);
  expect(await withLock(folder, async () => 'taken')).toBe('taken');
  expect(readdirSync(folder)).toEqual([]);
});
