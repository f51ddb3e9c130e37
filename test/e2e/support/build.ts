import { execFileSync } from 'node:child_process';
import { ROOT } from './hosts.ts';

export default function buildWhatIsStale() {
  execFileSync(process.execPath, ['scripts/build.ts'], { cwd: ROOT, stdio: 'inherit' });
}
