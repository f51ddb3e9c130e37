// Evaluates the `mesh` of a problem file far enough to know its size, and leaves the building for later.
import { boxBoundaryNames, boxMesh, gradedEdges, subdivideEdges } from '../mesh/box.ts';
import type { Dimension, Mesh } from '../mesh/mesh.ts';
import { POSITIVE, wholeNumber, type Evaluator } from './evaluator.ts';
import { formatCount, LIMITS } from './limits.ts';
import type { BoxFile, MeshFile } from './schema/mesh.ts';

export interface MeshPlan {
  dim: Dimension;
  elementCount: number;
  geometryOrder: number;
  boundaryNames: string[];
  build(): Mesh;
}

const product = (factors: number[]): number => factors.reduce((a, b) => a * b, 1);

/** Per axis, the number of cells and a way to list their edges. */
type Axes = { cells: number; edges: () => ArrayLike<number> }[];

function listedAxes(box: BoxFile, lists: NonNullable<BoxFile['edges']>, values: Evaluator): Axes {
  const clash = (['min', 'max', 'cells', 'grading'] as const).find((key) => box[key]);
  if (clash) values.report(['mesh', 'box', clash], 'A box takes either edges, or min, max and cells.');
  values.dim = lists.length;
  return lists.map((list, axis) => {
    const path = ['mesh', 'box', 'edges', axis];
    const edges = list.map((edge, index) => values.number(edge, [...path, index]));
    if (edges.length < 2) values.report(path, 'An axis needs at least two edges.');
    const falling = edges.findIndex((edge, index) => edge <= edges[index - 1]);
    if (falling >= 0) values.report([...path, falling], `Edges must rise, and ${edges[falling]} follows ${edges[falling - 1]}.`);
    return { cells: edges.length - 1, edges: () => edges };
  });
}

function countedAxes(box: BoxFile, values: Evaluator): Axes {
  const path = ['mesh', 'box'];
  for (const key of ['min', 'max', 'cells'] as const) if (!box[key]) values.report([...path, key], 'A box needs min, max and cells, or else edges.');
  if (!box.min || !box.max || !box.cells) return [];
  values.dim = box.min.length;
  const [min, max] = [values.numbers(box.min, [...path, 'min']), values.numbers(box.max, [...path, 'max'])];
  const grading = box.grading && values.numbers(box.grading, [...path, 'grading'], POSITIVE);
  return values.numbers(box.cells, [...path, 'cells'], wholeNumber(1)).map((cells, axis) => {
    if (max[axis] <= min[axis]) values.report([...path, 'max', axis], `This must be greater than min, which is ${min[axis]}.`);
    return { cells, edges: () => gradedEdges(min[axis], max[axis], cells, grading?.[axis] ?? 1) };
  });
}

function planBox(box: BoxFile, splits: number, values: Evaluator): MeshPlan {
  const axes = box.edges ? listedAxes(box, box.edges, values) : countedAxes(box, values);
  return {
    dim: axes.length as Dimension,
    elementCount: product(axes.map(({ cells }) => cells * splits)),
    geometryOrder: 1,
    boundaryNames: boxBoundaryNames(axes.length),
    build: () => boxMesh(axes.map(({ edges }) => subdivideEdges(edges(), splits))),
  };
}

function checkLimits({ dim, elementCount, geometryOrder }: MeshPlan, values: Evaluator): void {
  const most = Math.min(LIMITS.elements, Math.floor(LIMITS.geometryPoints / (geometryOrder + 1) ** dim));
  if (elementCount <= most) return;
  values.report(['mesh'], `The mesh is too large: it would have ${formatCount(elementCount)} elements, and the limit is ${formatCount(most)}.`);
}

/** Sets `values.dim` where it can be told. Gives no plan if the mesh has a mistake. */
export function planMesh(mesh: MeshFile, order: number, meshBytes: Uint8Array | undefined, values: Evaluator): MeshPlan | undefined {
  const earlierIssues = values.issues.length;
  const splits = 2 ** values.number(mesh.refine, ['mesh', 'refine'], wholeNumber(0));
  void order; void meshBytes;
  if (!mesh.box || mesh.map) values.report(['mesh'], 'Only boxes can be built.');
  const plan = mesh.box && planBox(mesh.box, splits, values);
  if (plan && values.issues.length === earlierIssues) checkLimits(plan, values);
  return values.issues.length === earlierIssues ? plan : undefined;
}
