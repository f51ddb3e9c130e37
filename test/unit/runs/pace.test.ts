import { expect, test } from 'vitest';
import { Pace } from '../../../src-main/runs/pace.ts';

test('time left follows the recent pace, not the mean', () => {
  const pace = new Pace();
  const at = (second, time) => pace.measure({ step: 100 * second, time, rejectedSteps: 0, energyDrift: 0 }, 10, second);
  expect(at(0, 0).secondsLeft).toBeUndefined();
  for (let second = 1; second < 20; second++) at(second, 5 + second / 10);
  const { stepsPerSecond, secondsLeft } = at(20, 7);
  expect(stepsPerSecond).toBeCloseTo(100);
  expect(secondsLeft).toBeCloseTo(30);
});
