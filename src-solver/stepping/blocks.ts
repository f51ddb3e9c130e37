// Fills the table of what is fixed for each block of parts.
import { interpolationMatrix, tensorOperator, thermodynamicNodes, type Matrix } from '../fem/basis.ts';
import { dotProduct, invertPositiveDefinite } from '../fem/dense.ts';
import { PointMasses } from '../fem/point-masses.ts';
import { gaussLegendre, tensorPoints } from '../fem/quadrature.ts';
import { invert } from '../fem/small-matrix.ts';
import { RecordTable, type Arena } from '../kernels/arena.ts';
import { BLOCK_FIELDS, ReferenceElement } from '../kernels/element.ts';
import { EOS_TYPES, eosConstantNames } from '../physics/eos.ts';
import { range } from '../physics/tensor.ts';
import type { Material } from '../problem/problem.ts';
import type { Layout } from './layout.ts';

/** Takes point masses, weights included, to the inverse of the energy mass matrix. */
function energyMassInverter(dim: number, order: number): (pointMasses: Float64Array) => Float64Array {
  const values = interpolationMatrix(thermodynamicNodes(order), gaussLegendre(2 * order).points);
  const pairs: Matrix = range(order * order).map((pair) => values.map((row) => row[pair % order] * row[Math.floor(pair / order)]));
  const integrate = tensorOperator(Array<Matrix>(dim).fill(pairs));
  const size = order ** dim;
  const place = tensorPoints(range(order * order), dim).map((digits) =>
    digits.reduce((entry, pair, axis) => entry + ((pair % order) * size + Math.floor(pair / order)) * order ** axis, 0));
  const matrix = new Float64Array(size * size);
  return (pointMasses) => {
    const entries = integrate(pointMasses);
    for (let i = 0; i < entries.length; i++) matrix[place[i]] = entries[i];
    return invertPositiveDefinite(matrix, size);
  };
}

export type MassMoments = (part: number) => { scale: number; values: Float64Array };

export class Blocks {
  readonly table: RecordTable<typeof BLOCK_FIELDS>;
  /** The quadrature weights, for kernels to broadcast. */
  readonly weights: Float64Array;
  readonly partMass: Float64Array;
  /** The measure of the domain at the start. */
  readonly volume: number;
  private readonly layout: Layout;
  /** By block: one vector, or one for each point. */
  private readonly masses: Float64Array[] = [];

  constructor(arena: Arena, layout: Layout, materials: Material[]) {
    const { discretisation, width, blockCount, slotPart, nodeIndex } = layout;
    const { dim, order, partElement, partMaterial, elementNodes, initialFraction } = discretisation;
    const { points, weights, nodes: nodeCount, energyNodes } = new ReferenceElement(discretisation);
    this.layout = layout;
    this.table = new RecordTable(arena, BLOCK_FIELDS, blockCount);
    this.weights = arena.doubles(weights);
    this.partMass = new Float64Array(partElement.length);

    const constants = materials.map(({ eos }) => arena.doubles(eosConstantNames(eos.type).map((name) => Number(eos[name as keyof typeof eos]))));
    const liveLanes = range(width + 1).map((count) => arena.doubles(range(width).map((lane) => Number(lane < count))));
    const allNodes = arena.ints(blockCount * nodeCount * width);
    const lanes = range(width).map(() => new PointMasses(discretisation, gaussLegendre(2 * order).points));
    const invertEnergyMass = energyMassInverter(dim, order);
    const inverse = new Float64Array(dim * dim + 1);
    let volume = 0;

    for (let block = 0; block < blockCount; block++) {
      const first = block * width;
      const values = lanes.map((lane, index) => lane.load(slotPart[first + index]));
      const massPoints = lanes.every((lane) => lane.uniform) ? 1 : points;
      const geometryPoints = lanes.every((lane) => lane.geometry.affine) ? 1 : points;
      const nodes = allNodes.subarray(first * nodeCount, (first + width) * nodeCount);
      const mass = arena.doubles(massPoints * width);
      const initialInverse = arena.doubles(geometryPoints * inverse.length * width);
      const energyInverse = massPoints > 1 ? arena.doubles(energyNodes ** 2 * width) : mass;
      let live = 0;
      for (let lane = 0; lane < width; lane++) {
        const part = slotPart[first + lane];
        const share = layout.isLive(first + lane) ? initialFraction[part] : 0;
        if (share > 0) live++;
        this.partMass[part] = massPoints > 1 ? dotProduct(weights, values[lane]) : values[lane][0];
        for (let i = 0; i < nodeCount; i++) nodes[i * width + lane] = nodeIndex[elementNodes[partElement[part] * nodeCount + i]];
        for (let q = 0; q < massPoints; q++) mass[q * width + lane] = values[lane][q];
        for (let q = 0; q < geometryPoints; q++) {
          const det = invert(lanes[lane].geometry.jacobian(q), dim, inverse);
          inverse[dim * dim] = 1 / det;
          layout.put(initialInverse, q * width + lane, inverse);
          volume += share * det * (geometryPoints > 1 ? weights[q] : 1);
        }
        if (massPoints > 1) layout.put(energyInverse, lane, invertEnergyMass(values[lane].map((value, q) => value * weights[q])));
      }
      const material = partMaterial[slotPart[first]];
      this.masses.push(mass);
      this.table.set(block, {
        nodes, live: liveLanes[live], mass, massStride: Number(massPoints > 1), energyInverse,
        initialInverse, initialInverseStride: geometryPoints > 1 ? inverse.length : 0,
        eosType: EOS_TYPES.indexOf(materials[material].eos.type), eosConstants: constants[material],
      });
    }
    this.volume = volume;
  }

  /**
   * Takes a part to the integrals of its density against the products of one row of each matrix, which hold values at
   * the quadrature points of an axis. They are `scale · values`, and last until the next call.
   */
  massMoments(matrices: Matrix[]): MassMoments {
    const { weights, layout: { width, partSlot } } = this;
    const integrate = tensorOperator(matrices);
    const uniform = { scale: 1, values: integrate(weights).slice() };
    const pointMasses = new Float64Array(weights.length);
    return (part) => {
      const lane = partSlot[part] % width;
      const mass = this.masses[(partSlot[part] - lane) / width];
      if (mass.length === width) {
        uniform.scale = mass[lane];
        return uniform;
      }
      for (let q = 0; q < weights.length; q++) pointMasses[q] = weights[q] * mass[q * width + lane];
      return { scale: 1, values: integrate(pointMasses) };
    };
  }
}
