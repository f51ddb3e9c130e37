import { meshBounds } from '../../src-solver/analysis/tessellation/bounds.ts';
import { MaterialMap } from '../../src-solver/analysis/tessellation/material-map.ts';
import type { Discretisation } from '../../src-solver/fem/discretisation.ts';
import { nodePosition } from '../../src-solver/fem/space.ts';
import { isCut } from '../../src-solver/interface/parts.ts';
import type { Problem } from '../../src-solver/problem/problem.ts';
import { centreOf } from './profile-data.ts';
import { CAMERA_PRESETS, homeCamera, type Camera } from './scene/camera.ts';
import { DEFAULT_VIEW, type ViewSettings } from './scene/view-settings.ts';

/** A node in the middle of each boundary face of the hexahedra at the interface. */
function interfaceOnBoundary(discretisation: Discretisation): number[][] {
  const { elementCount, order, elementNodes, initialPosition } = discretisation;
  const materials = new MaterialMap(discretisation);
  const faces = [0, 1, 2, 3, 4, 5];
  const side = order + 1;
  const meetsOtherMaterial = (element: number, face: number): boolean =>
    materials.changesAcross(element, face) && !isCut(discretisation, materials.neighbour(element, face));
  return Array.from({ length: elementCount }, (_, element) => element)
    .filter((element) => isCut(discretisation, element) || faces.some((face) => meetsOtherMaterial(element, face)))
    .flatMap((element) => faces.filter((face) => materials.neighbour(element, face) < 0).map((face) => {
      const local = [0, 1, 2].reduce((node, axis) => node + side ** axis * (axis === face >> 1 ? (face & 1) * order : order >> 1), 0);
      return nodePosition(discretisation, initialPosition, elementNodes[element * side ** 3 + local]);
    }));
}

/** Density on the mesh. In 3D it is seen from the side that the interface or a blast is on, and through the boundary if that hides it. */
export function openingView(problem: Problem, discretisation: Discretisation): { settings: ViewSettings; camera: Camera } {
  const usual = { settings: DEFAULT_VIEW, camera: homeCamera(discretisation.dim) };
  if (discretisation.dim < 3) return usual;
  const hasInterface = new Set(discretisation.partMaterial).size > 1;
  const centre = centreOf(problem);
  const sights = hasInterface ? interfaceOnBoundary(discretisation) : centre ? [centre] : [];
  if (hasInterface && sights.length === 0) return { ...usual, settings: { ...DEFAULT_VIEW, show: 'both' } };
  const { min, max } = meshBounds(discretisation);
  const touches = (corner: number[]): boolean =>
    sights.some((point) => point.some((x, axis) => Math.abs(x - corner[axis]) < 1e-6 * (max[axis] - min[axis])));
  return touches(min) && !touches(max) ? { ...usual, camera: CAMERA_PRESETS['Oblique, opposite corner'] } : usual;
}
