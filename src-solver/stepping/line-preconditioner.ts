// On a logical grid, M ≈ D^½ A_x A_y A_z D^½: D is the diagonal, and each A couples nodes along one family of grid lines
// only, with a unit diagonal. That is exact where the mass is a product of one function an axis, and close elsewhere.
// With A = L Lᵀ by banded Cholesky, the symmetric inverse is D^-½ L_x⁻ᵀ L_y⁻ᵀ A_z⁻¹ L_y⁻¹ L_x⁻¹ D^-½.
import { interpolationMatrix, kinematicNodes, type Matrix } from '../fem/basis.ts';
import { gaussLegendre } from '../fem/quadrature.ts';
import { lineSweepKernel } from '../kernels/mass/line-sweep.ts';
import type { BoundKernel, Team } from '../parallel/team.ts';
import { range } from '../physics/tensor.ts';
import type { Blocks } from './blocks.ts';
import type { Layout } from './layout.ts';

interface Lines {
  count: number;
  length: number;
  /** Entries in a row: the order plus one. */
  band: number;
  /** Line by line. */
  nodes: Int32Array;
  /** For each of `nodes`, its entries with itself and with the nodes before it. */
  rows: Float64Array;
}

/** The mass matrix, consistent along one axis and reduced to its diagonal along the others. */
function assembleLines({ discretisation }: Layout, blocks: Blocks, grid: number[], along: number): Lines {
  const { dim, order, elementCount, elementNodes, firstPart, nodeCount } = discretisation;
  const band = order + 1;
  const basis = interpolationMatrix(kinematicNodes(order), gaussLegendre(2 * order).points);
  const products = (back: number): Matrix => range(band).map((i) => basis.map((row) => (i < back ? 0 : row[i] * row[i - back])));
  const moments = range(band).map((back) => blocks.massMoments(range(dim).map((axis) => products(axis === along ? back : 0))));
  const extents = grid.map((cells) => cells * order + 1);
  const strides: number[] = [];
  [along, ...range(dim).filter((axis) => axis !== along)].reduce((stride, axis) => (strides[axis] = stride) * extents[axis], 1);
  const offsets = Int32Array.from(range(band ** dim), (i) =>
    strides.reduce((total, stride, axis) => total + (Math.floor(i / band ** axis) % band) * stride, 0));
  const [nodes, rows] = [new Int32Array(nodeCount), new Float64Array(nodeCount * band)];
  for (let element = 0; element < elementCount; element++) {
    let origin = 0;
    for (let axis = 0, rest = element; axis < dim; rest = Math.floor(rest / grid[axis++])) origin += (rest % grid[axis]) * order * strides[axis];
    for (let i = 0; i < offsets.length; i++) nodes[origin + offsets[i]] = elementNodes[element * offsets.length + i];
    for (let part = firstPart[element]; part < firstPart[element + 1]; part++) {
      for (let back = 0; back < band; back++) {
        const { scale, values } = moments[back](part);
        for (let i = 0; i < offsets.length; i++) rows[(origin + offsets[i]) * band + back] += scale * values[i];
      }
    }
  }
  return { count: nodeCount / extents[along], length: extents[along], band, nodes, rows };
}

function toUnitDiagonal({ rows, nodes, band }: Lines): void {
  const scales = new Float64Array(nodes.length);
  for (let row = 0; row < nodes.length; row++) {
    scales[row] = 1 / Math.sqrt(rows[row * band]);
    for (let back = 0; back < band && back <= row; back++) rows[row * band + back] *= scales[row] * scales[row - back];
  }
}

/**
 * Banded Cholesky of one line for one component, into every `step`-th entry of `factor` from `start`, rows `rowStep`
 * apart. A fixed node's row and column are left out, so its solution is 0.
 */
function factorLine(
  { rows, nodes, length, band }: Lines, line: number, isFixed: (node: number) => boolean,
  factor: Float64Array, start: number, step: number, rowStep: number,
): void {
  for (let i = 0; i < length; i++) {
    const row = start + i * rowStep;
    const fixed = isFixed(nodes[line * length + i]);
    let pivot = rows[(line * length + i) * band];
    for (let back = band - 1; back > 0; back--) {
      let entry = 0;
      if (back <= i && !fixed) {
        const earlier = row - back * rowStep;
        entry = rows[(line * length + i) * band + back];
        for (let further = back + 1; further < band; further++) entry -= factor[row + further * step] * factor[earlier + (further - back) * step];
        entry *= factor[earlier];
      }
      factor[row + back * step] = entry;
      pivot -= entry * entry;
    }
    factor[row] = fixed ? 0 : 1 / Math.sqrt(pivot);
  }
}

function nearlyEqual(a: Float64Array, b: Float64Array): boolean {
  for (let i = 0; i < a.length; i++) if (Math.abs(a[i] - b[i]) > 2e-14 * Math.abs(b[i])) return false;
  return true;
}

/** How many of the latest distinct factors a block is compared with. */
const REMEMBERED_FACTORS = 24;

export class LinePreconditioner {
  private readonly sweeps: BoundKernel<typeof lineSweepKernel>[] = [];
  /** The last axis's squared lengths, by line. */
  private dots: Float64Array = new Float64Array();

  constructor(team: Team, layout: Layout, blocks: Blocks, fixedAxes: Uint8Array, grid: number[]) {
    const { arena, width } = team;
    const { dim } = layout.discretisation;
    const isFixed = range(dim).map((axis) => (node: number) => ((fixedAxes[node] >> axis) & 1) === 1);
    for (let along = 0; along < dim; along++) {
      const lines = assembleLines(layout, blocks, grid, along);
      // The first axis keeps the scale: its factor is D^½ L_x.
      if (along > 0) toUnitDiagonal(lines);
      const { count, length, band } = lines;
      const lineBlocks = Math.ceil(count / width);
      const [nodes, factors] = [arena.ints(lineBlocks * length * width), arena.ints(lineBlocks)];
      const rowStep = dim * band * width;
      const blockFactors = new Float64Array(length * rowStep);
      const distinct: Float64Array[] = [];
      for (let block = 0; block < lineBlocks; block++) {
        for (let lane = 0; lane < width; lane++) {
          const line = Math.min(block * width + lane, count - 1);
          for (let i = 0; i < length; i++) nodes[(block * length + i) * width + lane] = layout.nodeIndex[lines.nodes[line * length + i]];
          for (let axis = 0; axis < dim; axis++) factorLine(lines, line, isFixed[axis], blockFactors, axis * band * width + lane, width, rowStep);
        }
        const stored = distinct.slice(-REMEMBERED_FACTORS).find((other) => nearlyEqual(other, blockFactors));
        if (!stored) distinct.push(arena.doubles(blockFactors));
        factors[block] = (stored ?? distinct[distinct.length - 1]).byteOffset;
      }
      const dot = arena.doubles(lineBlocks * width);
      this.dots = dot.subarray(0, count);
      this.sweeps.push(team.bind(lineSweepKernel, lineBlocks, { length, nodes, factors, dot }));
    }
  }

  /** Returns the shares of input · output. */
  apply(input: Float64Array, output: Float64Array): Float64Array {
    const { sweeps } = this;
    const last = sweeps.length - 1;
    for (let axis = 0; axis <= last; axis++) sweeps[axis]({ input: axis === 0 ? input : output, output, forward: 1, backward: Number(axis === last) });
    for (let axis = last - 1; axis >= 0; axis--) sweeps[axis]({ forward: 0, backward: 1 });
    return this.dots;
  }
}
