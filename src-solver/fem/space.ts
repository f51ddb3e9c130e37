// The continuous space Q_m on a mesh: its nodes and where they start.
import type { Mesh } from '../mesh/mesh.ts';
import { gridInterpolator, kinematicNodes } from './basis.ts';
import type { Discretisation } from './discretisation.ts';
import { DisjointSets } from './disjoint-sets.ts';
import { frameOrder, neighbourFrame, ownFrame } from './face-frame.ts';
import { equallySpaced } from './quadrature.ts';

export type Space = Pick<Discretisation, 'dim' | 'order' | 'elementCount' | 'nodeCount' | 'elementNodes' | 'neighbours' | 'initialPosition'>;

function identifySharedNodes({ dim, elementCount, neighbours, vertices, grid }: Mesh, order: number): DisjointSets {
  const [faces, count] = [2 * dim, order + 1];
  const size = count ** dim;
  const sets = new DisjointSets(elementCount * size);
  const ownOrders = Array.from({ length: faces }, (_, face) => frameOrder(ownFrame(dim, face), count));
  const cornerOf = (element: number, corner: number): number => vertices[(element << dim) + corner];
  for (let cellFace = 0; cellFace < neighbours.length; cellFace++) {
    const other = neighbours[cellFace];
    if (other < cellFace) continue;
    const own = ownOrders[cellFace % faces];
    const across = grid ? ownOrders[other % faces] : frameOrder(neighbourFrame(dim, cellFace, other, cornerOf), count);
    const here = Math.floor(cellFace / faces) * size;
    const there = Math.floor(other / faces) * size;
    for (let i = 0; i < size; i += count) sets.join(here + own[i], there + across[i]);
  }
  return sets;
}

const SORT_WINDOW = 512;
const MOST_SHARED = 8;

/** Nearby nodes that the same number of elements share get consecutive numbers, so that they fill vector lanes evenly. */
function groupBySharing(elementNodes: Int32Array, nodeCount: number): void {
  const sharing = new Uint8Array(nodeCount);
  for (let i = 0; i < elementNodes.length; i++) if (sharing[elementNodes[i]] < MOST_SHARED) sharing[elementNodes[i]]++;
  const renumbered = new Int32Array(nodeCount);
  for (let start = 0; start < nodeCount; start += SORT_WINDOW) {
    const end = Math.min(start + SORT_WINDOW, nodeCount);
    const next = new Int32Array(MOST_SHARED + 2).fill(start, 0, 1);
    for (let node = start; node < end; node++) next[sharing[node] + 1]++;
    for (let count = 1; count < next.length; count++) next[count] += next[count - 1];
    for (let node = start; node < end; node++) renumbered[node] = next[sharing[node]]++;
  }
  for (let i = 0; i < elementNodes.length; i++) elementNodes[i] = renumbered[elementNodes[i]];
}

function placeNodes({ dim, elementCount, geometry, geometryOrder }: Mesh, order: number, elementNodes: Int32Array, nodeCount: number): Float64Array {
  const position = new Float64Array(dim * nodeCount);
  const interpolate = gridInterpolator(equallySpaced(geometryOrder + 1), kinematicNodes(order), dim);
  const given = new Float64Array((geometryOrder + 1) ** dim);
  for (let element = 0; element < elementCount; element++) {
    for (let axis = 0; axis < dim; axis++) {
      // Offsets from the first point keep a coordinate that is constant over a face exactly so.
      const origin = geometry[element * given.length * dim + axis];
      for (let i = 0; i < given.length; i++) given[i] = geometry[(element * given.length + i) * dim + axis] - origin;
      const offsets = interpolate(given);
      for (let i = 0; i < offsets.length; i++) position[axis * nodeCount + elementNodes[element * offsets.length + i]] = origin + offsets[i];
    }
  }
  return position;
}

export function buildSpace(mesh: Mesh, order: number): Space {
  const { dim, elementCount, neighbours } = mesh;
  const shared = identifySharedNodes(mesh, order);
  const elementNodes = new Int32Array(elementCount * (order + 1) ** dim);
  let nodeCount = 0;
  for (let i = 0; i < elementNodes.length; i++) {
    const first = shared.find(i);
    elementNodes[i] = first === i ? nodeCount++ : elementNodes[first];
  }
  groupBySharing(elementNodes, nodeCount);
  return { dim, order, elementCount, nodeCount, elementNodes, neighbours, initialPosition: placeNodes(mesh, order, elementNodes, nodeCount) };
}

/** Copies one element's values of the nodal scalar, or of one `component` of the nodal vector, into `local`. */
export function gatherElement(space: Space, nodal: Float64Array, element: number, component: number, local: Float64Array): Float64Array {
  const { elementNodes, nodeCount } = space;
  for (let i = 0; i < local.length; i++) local[i] = nodal[component * nodeCount + elementNodes[element * local.length + i]];
  return local;
}

/** A node's coordinates. */
export const nodePosition = ({ dim, nodeCount }: Space, position: Float64Array, node: number): number[] =>
  Array.from({ length: dim }, (_, axis) => position[axis * nodeCount + node]);

/** The node at one of an element's 2^dim corners. */
export function cornerNode({ dim, order, elementNodes }: Space, element: number, corner: number): number {
  let local = 0;
  for (let axis = 0; axis < dim; axis++) local += ((corner >> axis) & 1) * order * (order + 1) ** axis;
  return elementNodes[element * (order + 1) ** dim + local];
}

/** `(0.25, 1)`, for messages. */
export const formatPoint = (point: number[]): string => `(${point.map((value) => Number(value.toPrecision(4))).join(', ')})`;
