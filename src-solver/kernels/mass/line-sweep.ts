import { dot, range } from '../../physics/tensor.ts';
import type { Ints, Vectors } from '../builder/builder.ts';
import { defineKernel } from '../builder/kernel.ts';
import type { Int } from '../builder/program.ts';
import { add, mul, square, sub } from '../builder/real.ts';

/**
 * Solves with banded Cholesky factors along grid lines, one line in each lane: with L if `forward`, then with Lᵀ if
 * `backward`. A factor's row holds 1/L_ii, then L_i,i−1 … L_i,i−m, for each component in turn.
 */
export const lineSweepKernel = defineKernel({
  name: 'lineSweep',
  args: {
    length: 'int', nodes: 'ints',
    /** The address of each block's factors; blocks with equal factors share them. */
    factors: 'ints',
    forward: 'int', backward: 'int', input: 'vectors', output: 'vectors',
    /** The squared length of each line after the forward solve. */
    dot: 'vectors',
  },
  trace(k, { dim, order }, args, block) {
    const lineNodes: Ints = args.nodes.atIndices(k.times(block, args.length));
    const factors = args.factors.at(block).vectors(0);
    const rowAt = (i: Int, axis: number): Vectors => factors.at(i, dim * (order + 1)).at(axis * (order + 1));
    const carried = (): ReturnType<typeof k.variable>[][] => range(dim).map(() => range(order).map(() => k.variable(0)));

    k.when(args.forward, () => {
      const [earlier, total] = [carried(), k.variable(0)];
      k.loop(args.length, (i) => {
        const lanes = lineNodes.indices(i);
        const values = range(dim).map((axis) => {
          const [inverse, ...row] = rowAt(i, axis).loadMany(order + 1);
          const before = earlier[axis].map((variable) => variable.value);
          // The nearest neighbour comes last: only that product waits for the previous row.
          const rest = sub(args.input.at(axis).gather(lanes), dot(row.slice(1), before.slice(1)));
          const value = mul(sub(rest, mul(row[0], before[0])), inverse);
          earlier[axis].forEach((variable, back) => variable.set(back === 0 ? value : before[back - 1]));
          return value;
        });
        values.forEach((value, axis) => args.output.at(axis).scatter(lanes, value));
        total.update(add, values.map(square).reduce(add));
      });
      args.dot.store(block, total.value);
    });

    k.when(args.backward, () => {
      const pending = carried();
      k.loop(args.length, (step) => {
        const i = k.int('sub', k.int('sub', args.length, 1), step);
        const lanes = lineNodes.indices(i);
        const values = range(dim).map((axis) => {
          const [inverse, ...row] = rowAt(i, axis).loadMany(order + 1);
          const owed = pending[axis].map((variable) => variable.value);
          const value = mul(sub(args.output.at(axis).gather(lanes), owed[0]), inverse);
          pending[axis].forEach((variable, back) => variable.set(add(owed[back + 1] ?? 0, mul(row[back], value))));
          return value;
        });
        values.forEach((value, axis) => args.output.at(axis).scatter(lanes, value));
      });
    });
  },
});
