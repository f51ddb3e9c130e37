import { gridDifferentiators, gridInterpolator, kinematicNodes } from './basis.ts';
import { tensorPoints } from './quadrature.ts';
import { determinant } from './small-matrix.ts';
import { gatherElement, type Space } from './space.ts';

/** Deviation from an affine map, relative to the coordinates, that is only their round-off. */
const AFFINE_TOLERANCE = 2e-15;

/** The map of one element at a time, on a tensor grid of reference points. Results last until the next `load`. */
export class ElementGeometry {
  readonly pointCount: number;
  /** Whether the Jacobian is the same at every point. */
  affine = false;
  private readonly space: Space;
  private readonly coordinates: Float64Array[];
  private readonly referenceNodes: Float64Array;
  private readonly interpolators: ReturnType<typeof gridInterpolator>[];
  private readonly differentiators: ReturnType<typeof gridDifferentiators>;
  private readonly jacobians: Float64Array[];
  private hasJacobians = false;

  constructor(space: Space, points: number[]) {
    const { dim, order } = space;
    const nodes = kinematicNodes(order);
    this.space = space;
    this.pointCount = points.length ** dim;
    this.coordinates = Array.from({ length: dim }, () => new Float64Array(nodes.length ** dim));
    this.referenceNodes = Float64Array.from(tensorPoints(nodes, dim).flat());
    this.interpolators = this.coordinates.map(() => gridInterpolator(nodes, points, dim));
    this.differentiators = gridDifferentiators(nodes, points, dim);
    this.jacobians = Array.from({ length: this.pointCount }, () => new Float64Array(dim * dim));
  }

  load(element: number, position = this.space.initialPosition): this {
    for (let axis = 0; axis < this.space.dim; axis++) gatherElement(this.space, position, element, axis, this.coordinates[axis]);
    this.affine = this.fitAffineMap();
    this.hasJacobians = this.affine;
    return this;
  }

  /** The points' coordinates, one array an axis. */
  positions(): Float64Array[] {
    return this.coordinates.map((values, axis) => this.interpolators[axis](values));
  }

  /** ∂x/∂ξ, row by row. */
  jacobian(point: number): Float64Array {
    if (!this.hasJacobians) this.differentiate();
    return this.jacobians[this.affine ? 0 : point];
  }

  determinant(point: number): number {
    return determinant(this.jacobian(point), this.space.dim);
  }

  private fitAffineMap(): boolean {
    const { dim, order } = this.space;
    const { referenceNodes } = this;
    const jacobian = this.jacobians[0];
    for (let row = 0; row < dim; row++) {
      const values = this.coordinates[row];
      let scale = Math.abs(values[0]);
      for (let axis = 0, step = order; axis < dim; axis++, step *= order + 1) {
        jacobian[row * dim + axis] = values[step] - values[0];
        scale += Math.abs(values[step] - values[0]);
      }
      for (let node = 0; node < values.length; node++) {
        let deviation = values[node] - values[0];
        for (let axis = 0; axis < dim; axis++) deviation -= jacobian[row * dim + axis] * referenceNodes[node * dim + axis];
        if (!(Math.abs(deviation) <= AFFINE_TOLERANCE * scale)) return false;
      }
    }
    return true;
  }

  private differentiate(): void {
    const { dim } = this.space;
    for (let entry = 0; entry < dim * dim; entry++) {
      const slopes = this.differentiators[entry % dim](this.coordinates[Math.floor(entry / dim)]);
      for (let point = 0; point < slopes.length; point++) this.jacobians[point][entry] = slopes[point];
    }
    this.hasJacobians = true;
  }
}
