import { motionKernel } from '../kernels/hydro/motion.ts';
import type { Totals } from '../parallel/protocol.ts';
import type { BoundKernel, Team } from '../parallel/team.ts';
import { range } from '../physics/tensor.ts';
import type { Hydro } from './hydro.ts';
import type { State } from './state.ts';

/** Sums the kernels' figures for each part, always in the order of the parts. */
export class Totaliser {
  private readonly hydro: Hydro;
  private readonly materialCount: number;
  private readonly motion: Record<'kineticEnergy' | 'momentum' | 'speedSquared', Float64Array>;
  private readonly measureMotion: BoundKernel<typeof motionKernel>;
  private readonly mass: number[];
  private readonly cutMass: number[];
  private readonly allParts: number[];

  constructor(team: Team, hydro: Hydro, materialCount: number) {
    const { layout: { blockCount, cutParts, partSlot, discretisation: { dim } }, blocks } = hydro;
    const perSlot = (size: number): Float64Array => team.arena.doubles(blockCount * team.width * size);
    this.hydro = hydro;
    this.materialCount = materialCount;
    this.motion = { kineticEnergy: perSlot(1), momentum: perSlot(dim), speedSquared: perSlot(1) };
    this.measureMotion = team.bind(motionKernel, blockCount, { ...this.motion, blocks: blocks.table.ints, blockCount, weights: blocks.weights });
    const massBySlot = new Float64Array(blockCount * team.width);
    partSlot.forEach((slot, part) => (massBySlot[slot] = blocks.partMass[part]));
    this.allParts = range(partSlot.length);
    this.mass = this.byMaterial(massBySlot, this.allParts);
    this.cutMass = this.byMaterial(massBySlot, cutParts);
  }

  /** For the state last evaluated. */
  measure({ velocity }: State): Totals {
    const { reports, layout: { partSlot, slotPart, discretisation: { dim } } } = this.hydro;
    const { motion } = this;
    this.measureMotion({ velocity });
    const sum = (bySlot: Float64Array, start = 0): number => {
      let total = 0;
      for (let part = 0; part < partSlot.length; part++) total += bySlot[start + partSlot[part]];
      return total;
    };
    let fastest = 0;
    for (let part = 0; part < partSlot.length; part++) if (motion.speedSquared[partSlot[part]] > fastest) fastest = motion.speedSquared[partSlot[part]];
    return {
      mass: this.mass,
      volume: this.byMaterial(reports.volume, this.allParts),
      internalEnergy: sum(reports.internalEnergy),
      kineticEnergy: sum(motion.kineticEnergy),
      momentum: range(dim).map((axis) => sum(motion.momentum, axis * slotPart.length)),
      maxSpeed: Math.sqrt(fastest),
      interface: this.hydro.coupling ? this.inCutCells() : null,
    };
  }

  leastJacobian(): number {
    const { reports: { jacobian }, layout: { partSlot } } = this.hydro;
    let least = Infinity;
    for (let part = 0; part < partSlot.length; part++) if (jacobian[partSlot[part]] < least) least = jacobian[partSlot[part]];
    return least;
  }

  private inCutCells(): NonNullable<Totals['interface']> {
    const { reports, layout: { cutParts } } = this.hydro;
    const volume = this.byMaterial(reports.volume, cutParts);
    const whole = volume.reduce((a, b) => a + b);
    return {
      pressure: this.byMaterial(reports.pressureVolume, cutParts).map((integral, material) => integral / volume[material]),
      density: this.cutMass.map((mass, material) => mass / volume[material]),
      volumeFraction: volume.map((share) => share / whole),
    };
  }

  private byMaterial(bySlot: Float64Array, parts: number[]): number[] {
    const { partSlot, discretisation: { partMaterial } } = this.hydro.layout;
    const totals = new Float64Array(this.materialCount);
    for (let i = 0; i < parts.length; i++) totals[partMaterial[parts[i]]] += bySlot[partSlot[parts[i]]];
    return [...totals];
  }
}
