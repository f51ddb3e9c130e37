// The p-Laplacian distance d = |η| w, with w in Q_m minimising ∫ |∇d|^p / p − sign(η) d.
import { kinematicNodes, PointBasis } from '../fem/basis.ts';
import { dotProduct } from '../fem/dense.ts';
import { ElementGeometry } from '../fem/element-geometry.ts';
import { gaussLegendre, tensorPoints, tensorWeights } from '../fem/quadrature.ts';
import { invert } from '../fem/small-matrix.ts';
import { gatherElement, type Space } from '../fem/space.ts';
import { SparseMatrix } from '../fem/sparse.ts';

export const HIGHEST_POWER = 6;
const REGULARISATION = 1e-14;
/** Newton stops when a step would lower the functional by less than this share of it. */
const TOLERANCE = 1e-9;
const MOST_NEWTON_STEPS = 40;

export class PLaplacian {
  /** w: all zero before the first solve, and the starting guess of the next. */
  readonly factor: Float64Array;
  private readonly space: Space;
  private readonly levelSet: Float64Array;
  private readonly geometry: ElementGeometry;
  private readonly weights: number[];
  /** By quadrature point, each basis function's value, then its slopes along each reference axis. */
  private readonly shapes: Float64Array[][];
  private readonly hessian: SparseMatrix;

  constructor(space: Space, levelSet: Float64Array) {
    const { dim, order, nodeCount } = space;
    const rule = gaussLegendre(2 * order);
    const basis = new PointBasis(kinematicNodes(order), dim);
    const units = Array.from({ length: basis.size }, (_, i) => new Float64Array(basis.size).fill(1, i, i + 1));
    this.space = space;
    this.levelSet = levelSet;
    this.factor = new Float64Array(nodeCount);
    this.geometry = new ElementGeometry(space, rule.points);
    this.weights = tensorWeights(rule, dim);
    this.shapes = tensorPoints(rule.points, dim).map((point) => {
      basis.moveTo(point);
      return [Float64Array.from(units, (unit) => basis.value(unit)), ...point.map((_, axis) => Float64Array.from(units, (unit) => basis.slope(axis, unit)))];
    });
    this.hessian = new SparseMatrix(space);
  }

  /** The signed distance at the nodes. The first solve is continued through p = 2 … 6. */
  solve(position: Float64Array): Float64Array {
    const firstPower = this.factor.some((value) => value !== 0) ? HIGHEST_POWER : 2;
    for (let power = firstPower; power <= HIGHEST_POWER; power++) this.minimise(position, power);
    return this.factor.map((value, node) => value * Math.abs(this.levelSet[node]));
  }

  private minimise(position: Float64Array, power: number): void {
    const { factor } = this;
    for (let step = 0; step < MOST_NEWTON_STEPS; step++) {
      const descent = new Float64Array(factor.length);
      const functional = this.integrate(position, factor, power, descent);
      const change = this.hessian.solve(descent, 1e-3, 2 * factor.length);
      const gain = dotProduct(descent, change);
      if (!(gain > TOLERANCE * Math.abs(functional))) return;
      let length = 1;
      const trial = (): Float64Array => factor.map((value, node) => value + length * change[node]);
      while (!(this.integrate(position, trial(), power) < functional - 1e-4 * length * gain)) {
        length /= 4;
        if (length < 1e-15) return;
      }
      factor.set(trial());
    }
  }

  /** The functional at w = `factor`; with `descent`, also minus its gradient there and its Hessian. */
  private integrate(position: Float64Array, factor: Float64Array, power: number, descent?: Float64Array): number {
    const { space, geometry, hessian } = this;
    const { dim, elementCount, elementNodes } = space;
    const size = this.shapes[0][0].length;
    const [levelSet, local, along] = [0, 1, 2].map(() => new Float64Array(size));
    const [inverse, slope, block] = [new Float64Array(dim * dim), new Float64Array(dim), new Float64Array(size * size)];
    // ∇(|η| ψ_i), one array an axis
    const gradients = Array.from({ length: dim }, () => new Float64Array(size));
    let functional = 0;
    if (descent) hessian.values.fill(0);
    for (let element = 0; element < elementCount; element++) {
      const start = element * size;
      geometry.load(element, position);
      gatherElement(space, this.levelSet, element, 0, levelSet);
      gatherElement(space, factor, element, 0, local);
      block.fill(0);
      for (let q = 0; q < this.shapes.length; q++) {
        const shape = this.shapes[q];
        const volume = this.weights[q] * invert(geometry.jacobian(q), dim, inverse);
        const level = dotProduct(shape[0], levelSet);
        for (const gradient of gradients) gradient.fill(0);
        for (let k = 0; k < dim; k++) {
          const levelSlope = (level < 0 ? -1 : 1) * dotProduct(shape[k + 1], levelSet);
          for (let i = 0; i < size; i++) {
            const reference = levelSlope * shape[0][i] + Math.abs(level) * shape[k + 1][i];
            for (let axis = 0; axis < dim; axis++) gradients[axis][i] += inverse[k * dim + axis] * reference;
          }
        }
        for (let axis = 0; axis < dim; axis++) slope[axis] = dotProduct(gradients[axis], local);
        const squared = dotProduct(slope, slope) + REGULARISATION;
        const conductance = volume * squared ** (power / 2 - 1);
        functional += (conductance * squared) / power - volume * level * dotProduct(shape[0], local);
        if (!descent) continue;
        for (let i = 0; i < size; i++) {
          along[i] = 0;
          for (let axis = 0; axis < dim; axis++) along[i] += slope[axis] * gradients[axis][i];
          descent[elementNodes[start + i]] += volume * level * shape[0][i] - conductance * along[i];
        }
        for (const gradient of gradients) addOuterProduct(block, conductance, gradient);
        addOuterProduct(block, (conductance * (power - 2)) / squared, along);
      }
      if (!descent) continue;
      for (let i = 0; i < size; i++) {
        for (let j = 0; j < size; j++) {
          hessian.values[hessian.entry(elementNodes[start + i], elementNodes[start + j])] += block[Math.max(i, j) * size + Math.min(i, j)];
        }
      }
    }
    return functional;
  }
}

/** Into the lower triangle. */
function addOuterProduct(matrix: Float64Array, scale: number, vector: Float64Array): void {
  for (let i = 0; i < vector.length; i++) {
    const row = scale * vector[i];
    for (let j = 0; j <= i; j++) matrix[i * vector.length + j] += row * vector[j];
  }
}
