// Walls and prescribed velocities, as conditions on the acceleration.
import type { Boundary } from '../fem/boundary.ts';
import { dotProduct } from '../fem/dense.ts';
import type { Arena } from '../kernels/arena.ts';
import { range } from '../physics/tensor.ts';
import { compileField, type FieldFunction } from '../problem/field.ts';
import type { Layout } from './layout.ts';
import type { Stage } from './state.ts';

export class Constraints {
  /** For each node block, the address of its projectors, or 0. */
  readonly projectorAddresses: Int32Array;
  /** By node, bit `axis` is set if that component of the acceleration is never free. */
  readonly fixedAxes: Uint8Array;
  /** The nodes at which `impose` gives the acceleration a part of its own. */
  readonly movingNodes: number[];
  private readonly arena: Arena;
  private readonly layout: Layout;
  private readonly boundary: Boundary;
  private readonly projectors: (Float64Array | undefined)[];
  private readonly drivers: FieldFunction[][];

  constructor(arena: Arena, layout: Layout, boundary: Boundary) {
    const { dim, nodeCount } = layout.discretisation;
    const { walls, driven } = boundary;
    this.arena = arena;
    this.layout = layout;
    this.boundary = boundary;
    this.projectorAddresses = arena.ints(layout.nodeBlocks);
    this.projectors = Array<undefined>(layout.nodeBlocks).fill(undefined);
    this.fixedAxes = new Uint8Array(nodeCount);
    this.drivers = driven.map(({ velocity }) => velocity.map(compileField));
    const drivenNodes = driven.flatMap(({ nodes }) => nodes);
    this.movingNodes = [...drivenNodes, ...walls.curvedNodes];
    const everyDirection = range(dim).map((axis) => range(dim).map((other) => Number(axis === other)));
    for (const node of walls.nodes) this.fixedAxes[node] = this.block(node, walls.blockedDirections(node));
    for (const node of walls.curvedNodes) this.fixedAxes[node] = 0;
    for (const node of drivenNodes) this.fixedAxes[node] = this.block(node, everyDirection);
  }

  /** Sets the part of `acceleration` that the conditions prescribe at this stage. */
  impose(stage: Stage, acceleration: Float64Array): void {
    const { layout } = this;
    const { start, state, startTime, reach } = stage;
    this.boundary.driven.forEach(({ nodes }, condition) => {
      for (const node of nodes) {
        const [from, speed] = [layout.vectorAt(start.position, node), layout.vectorAt(state.velocity, node)];
        const [x, y = 0, z = 0] = from.map((value, axis) => value + reach * speed[axis]);
        const target = this.drivers[condition].map((component) => component(x, y, z, startTime + reach));
        layout.put(acceleration, node, layout.vectorAt(start.velocity, node).map((value, axis) => (target[axis] - value) / reach));
      }
    });
    if (this.boundary.walls.curvedNodes.length > 0) this.slide(stage, acceleration);
  }

  /**
   * On a curved wall the averaged velocity is made tangent where the stage lies, so the wall does no work. Other
   * integrators turn the stage's velocity so that it is tangent one step on.
   */
  private slide({ start, state, timeStep, averaged }: Stage, acceleration: Float64Array): void {
    const { layout, boundary: { walls } } = this;
    const directionsAfter = (time: number): number[][][] => {
      walls.follow((node, axis) => {
        const index = layout.nodeIndex[node] + axis * layout.width;
        return state.position[index] + time * state.velocity[index];
      });
      return walls.curvedNodes.map((node) => walls.blockedDirections(node));
    };
    const now = directionsAfter(0);
    const [aim, velocity, turningTime] = averaged ? [now, start.velocity, timeStep / 2] : [directionsAfter(timeStep), state.velocity, timeStep];
    walls.curvedNodes.forEach((node, index) => {
      const value = layout.vectorAt(acceleration, node);
      now[index].forEach((normal, side) => {
        const excess = dotProduct(normal, value) + dotProduct(aim[index][side] ?? normal, layout.vectorAt(velocity, node)) / turningTime;
        normal.forEach((component, axis) => (value[axis] -= excess * component));
      });
      layout.put(acceleration, node, value);
      this.block(node, now[index]);
    });
  }

  /** Sets a node's projector to I − Σ n ⊗ n, and returns the axes that it blocks wholly, as bits. */
  private block(node: number, directions: number[][]): number {
    const { width, discretisation: { dim } } = this.layout;
    const lane = node % width;
    const nodeBlock = (node - lane) / width;
    let projectors = this.projectors[nodeBlock];
    if (!projectors) {
      projectors = this.projectors[nodeBlock] = this.arena.doubles(dim * dim * width);
      this.projectorAddresses[nodeBlock] = projectors.byteOffset;
      for (let axis = 0; axis < dim; axis++) projectors.fill(1, axis * (dim + 1) * width, (axis * (dim + 1) + 1) * width);
    }
    let fixedAxes = 0;
    for (let row = 0; row < dim; row++) {
      for (let column = 0; column < dim; column++) {
        let entry = Number(row === column);
        for (let side = 0; side < directions.length; side++) entry -= directions[side][row] * directions[side][column];
        if (directions.length === dim) entry = 0;
        if (row === column && entry === 0) fixedAxes |= 1 << row;
        projectors[(row * dim + column) * width + lane] = entry;
      }
    }
    return fixedAxes;
  }
}
