import type { Mesh } from './mesh.ts';

/** A mesh whose size is known before the time and memory go into building it. */
export interface MeshPlan extends Pick<Mesh, 'dim' | 'elementCount' | 'geometryOrder' | 'boundaryNames'> {
  /** A new mesh each time. Where a face has several names, the last of `wantedNames` wins. */
  build(wantedNames: string[]): Mesh;
}
