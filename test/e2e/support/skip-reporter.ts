import type { Reporter, TestCase, TestResult } from '@playwright/test/reporter';

/** The list reporter counts skipped tests but does not say why they were skipped. */
export default class SkipReporter implements Reporter {
  private readonly counts = new Map<string, number>();

  onTestEnd(test: TestCase, result: TestResult) {
    if (result.status !== 'skipped') return;
    const reason = test.annotations.find(({ type }) => type === 'skip')?.description ?? 'no reason given';
    this.counts.set(reason, (this.counts.get(reason) ?? 0) + 1);
  }

  onEnd() {
    for (const [reason, count] of this.counts) console.log(`  ${count} skipped: ${reason}`);
  }
}
