import type { Dimension } from '../mesh/mesh.ts';

/**
 * What stays fixed during a run. With a `Frame` it gives every field at every point. Plain data.
 *
 * A *part* is one material in one element: a pure element has one, a cut element two, the earlier material first.
 * In a cut element the first part lies where its material's level set is negative.
 * Nodal vectors hold one component after another: entry `axis · nodeCount + node`.
 */
export interface Discretisation {
  dim: Dimension;
  order: number;
  elementCount: number;
  nodeCount: number;
  /** (order + 1)^dim Gauss-Lobatto nodes per element, lexicographic. */
  elementNodes: Int32Array;
  /** As `Mesh.neighbours`. */
  neighbours: Int32Array;
  initialPosition: Float64Array;
  /** The nodal level set of each material but the last: entry `material · nodeCount + node`. */
  levelSets: Float64Array;
  /** Element e has the parts from `firstPart[e]` up to `firstPart[e + 1]`. */
  firstPart: Int32Array;
  partElement: Int32Array;
  partMaterial: Int32Array;
  /** Each part's share α₀ of its element's volume at the start. */
  initialFraction: Float64Array;
  /** ρ₀ at each part's order^dim Gauss-Legendre points. Later, ρ = ρ₀ α₀ det J₀ / (α det J). */
  initialDensity: Float64Array;
}

/** The solution at one time. Plain data. */
export interface Frame {
  step: number;
  time: number;
  position: Float64Array;
  velocity: Float64Array;
  /** Specific internal energy at each part's order^dim Gauss-Legendre points. */
  energy: Float64Array;
  /** Each part's share α of its element's volume. */
  fraction: Float64Array;
  /**
   * With the `closure` method, the fraction β that stands for α in the density: (2·order)^dim Gauss-Legendre
   * points for each part of a cut element, in the order of the parts. Empty with the other methods.
   */
  pointFraction: Float64Array;
}
