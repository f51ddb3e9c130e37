// Installs the package as a user would: outside the checkout, on the machine's own Node, with and without a C compiler.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { decodePacket, encodePacket } from '../../src-main/bridge/packet.ts';
import { launch, readJson, ROOT, scratchFolder, until } from '../unit/sandbox.ts';

const UNTRACKED = ['.git', 'node_modules', 'dist', 'release', 'test-results'];
const COMPILER = /(^|-)(cc|gcc|clang|c89|c99|g\+\+|c\+\+|clang\+\+)(-|$)/;

/** Without what npm adds for a script, among it the project's own Node. */
const usersPath = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules') && existsSync(folder));
const usersEnv = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_)|npm_config_local_prefix|INIT_CWD|NODE$|NODE_ENV|CC$|VITEST)/.test(name)));

const shared = mkdtempSync(join(tmpdir(), 'shiftwave-install-'));
const PATHS = { with: usersPath.join(delimiter), without: join(shared, 'bin') };
const sources = { tarball: '', 'git URL': `git+file://${shared}/repository` };

beforeAll(() => {
  mkdirSync(PATHS.without);
  const programs = new Map(usersPath.toReversed().flatMap((folder) => readdirSync(folder).map((name) => [name, join(folder, name)])));
  for (const [name, path] of programs) if (!COMPILER.test(name)) symlinkSync(path, join(PATHS.without, name));

  execFileSync('npm', ['pack', '--silent', '--pack-destination', shared], { cwd: ROOT });
  sources.tarball = join(shared, readdirSync(shared).find((name) => name.endsWith('.tgz')));

  // A repository of the files as they stand, committed or not.
  const cwd = join(shared, 'repository');
  cpSync(ROOT, cwd, { recursive: true, filter: (path) => path === ROOT || !UNTRACKED.includes(basename(path)) });
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const args of [['init', '-q'], ['add', '-A'], [...identity, 'commit', '-qm', 'Snapshot']]) execFileSync('git', args, { cwd, stdio: 'pipe' });
});
afterAll(() => rmSync(shared, { recursive: true, force: true }));

test.for([['tarball', 'with'], ['tarball', 'without'], ['git URL', 'with'], ['git URL', 'without']])('from a %s, %s a compiler', async ([source, compiler]) => {
  const cwd = join(scratchFolder(), 'my prójects');
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{}');
  const env = { ...usersEnv, PATH: PATHS[compiler], SHIFTWAVE_HOME: join(cwd, 'home') };
  async function succeed(...command) {
    const { status, stdout, stderr } = await launch(command, { cwd, env }).ended;
    expect(status, `${command.join(' ')}\n${stdout}${stderr}`).toBe(0);
    return stdout;
  }
  const shiftwave = join(cwd, 'node_modules/.bin/shiftwave');

  await succeed('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', sources[source]);
  expect(readdirSync(join(cwd, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['shiftwave']);

  await succeed(shiftwave, 'run', 'sod', '--out', 'sod');
  const { backend, final } = readJson(cwd, 'sod/summary.json');
  expect(backend).toMatch(compiler === 'with' ? /^native-/ : /^wasm-simd$/);
  expect(final.interface.pressure).toEqual([expect.closeTo(0.4303, 2), expect.closeTo(0.4303, 2)]);

  expect(await succeed(shiftwave, 'study', 'examples')).toContain('taylor-green-convergence');
  writeFileSync(join(cwd, 'study.json'), JSON.stringify({ problem: 'sod', sweep: { 'parameters.n': [20, 40] }, convergence: 'parameters.n' }));
  expect(await succeed(shiftwave, 'study', 'study.json', '--out', 'study')).toMatch(/Fitted rate of errors\.velocity\.l1: [01]\.\d\d/);

  const app = launch([shiftwave, 'app', '--no-open'], { cwd, env });
  const url = new URL(await until(() => (app.hasEnded() ? app.output.stderr : app.output.stdout.endsWith('\n') && app.output.stdout)));
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
  expect((await fetch(new URL(script + url.search, url))).status).toBe(200);
  const reply = await fetch(new URL(`/call${url.search}`, url), { method: 'POST', body: encodePacket({ group: 'problems', method: 'examples', args: [] }) });
  expect(decodePacket(new Uint8Array(await reply.arrayBuffer())).value).toContainEqual(expect.objectContaining({ id: 'sod' }));
  app.child.kill('SIGINT');
  expect((await app.ended).status).toBe(0);

  cpSync(join(import.meta.dirname, 'consumer.mts'), join(cwd, 'consumer.mts'));
  await succeed('node', join(ROOT, 'node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', '--target', 'es2022', '--skipDefaultLibCheck', 'consumer.mts');
  // Behind a strong shock the density is (γ + 1)/(γ − 1).
  expect(JSON.parse(await succeed('node', 'consumer.mjs')))
    .toEqual({ status: 'finished', density: [expect.closeTo(4, 0), expect.closeTo(1, 2)], path: ['interface', 'method'] });
});
