// The pointwise update: from position, velocity and energy to the stress, its nodal force and the time step.
import { adjugate, compose, determinant, dot, range, scaled, symmetricTensor, tensorOf } from '../../physics/tensor.ts';
import { inverseThickness, kinematicViscosity, signalRate, strainRate, vorticitySwitch } from '../../physics/viscosity.ts';
import type { Vectors } from '../builder/builder.ts';
import { defineKernel } from '../builder/kernel.ts';
import type { Int } from '../builder/program.ts';
import { add, div, max, min, mul, product, sqrt, sub, type Real } from '../builder/real.ts';
import { evaluateEach, FRACTION_ARGS, fractionReader, readBlock, ReferenceElement, referenceGradient, withEos } from '../element.ts';
import { integrate } from '../sum-factorise.ts';

/** What the interface terms need of each point of a cut part. `volume` is w det J. */
export const POINT_STATE = ['pressure', 'density', 'soundSpeed', 'gruneisen', 'volume', 'inverseThickness'] as const;
export type PointState = Record<(typeof POINT_STATE)[number], Real>;

export function readPointState(pointStates: Vectors, element: ReferenceElement, block: Int, q: Int): PointState {
  const point = pointStates.at(block, element.points * POINT_STATE.length).at(q, POINT_STATE.length);
  return Object.fromEntries(POINT_STATE.map((name, slot) => [name, point.load(slot)])) as PointState;
}

export const stressKernel = defineKernel({
  name: 'stress',
  args: {
    blocks: 'ints', weights: 'vectors', ...FRACTION_ARGS,
    position: 'vectors', velocity: 'vectors', energy: 'vectors',
    viscous: 'int', vorticity: 'int', initialSpacing: 'real',
    /** Out: −w α det J σ J⁻ᵀ at the points, and its force on the element's nodes. */
    stress: 'vectors', force: 'vectors', pointStates: 'vectors',
    /** Out, for each part: the largest signal rate (NaN if anything is), the least det J / det J₀, ∫α, ∫αp and ∫αρe. */
    rate: 'vectors', jacobian: 'vectors', volume: 'vectors', pressureVolume: 'vectors', internalEnergy: 'vectors',
  },
  // The pointwise work is cut into short loops: the processor overlaps their iterations, which hides the roots' latency.
  trace(k, shape, args, index) {
    const element = new ReferenceElement(shape);
    const { dim, points } = element;
    const block = readBlock(args.blocks, index);
    const fractionAt = fractionReader(k, element, args, index);
    const initialInverseAt = (q: Int): Vectors => block.initialInverse.at(q, block.initialInverseStride);
    const jacobians = referenceGradient(k, element, block, args.position);
    const energies = evaluateEach(k, element.energyValue, args.energy.at(index, element.energyNodes), 1);
    const [volumes, densities, pressures, soundSpeeds, gruneisens, thinness, determinants] = range(7).map(() => k.scratch(points));
    const inverses = k.scratch(dim * dim * points);

    const [volume, pressureVolume, internalEnergy, leastJacobian] = [0, 0, 0, Infinity].map((start) => k.variable(start));
    k.loop(points, (q) => {
      const jacobian = element.tensorAt(jacobians, q);
      const [det, fraction, weight, mass] = [determinant(jacobian), fractionAt(q), args.weights.broadcast(q), block.mass.at(q, block.massStride).load()];
      const inverseShare = div(1, mul(fraction, det));
      const pointVolume = product(weight, fraction, det);
      inverses.at(q).storeMany(scaled(mul(fraction, inverseShare), adjugate(jacobian).flat()), points);
      determinants.store(q, det);
      volumes.store(q, pointVolume);
      densities.store(q, mul(mass, inverseShare));
      volume.update(add, pointVolume);
      internalEnergy.update(add, product(weight, mass, energies.load(q)));
      leastJacobian.update(min, mul(det, initialInverseAt(q).load(dim * dim)));
    });

    withEos(k, block, (eos) =>
      k.loop(points, (q) => {
        const { pressure, soundSpeedSquared, gruneisen } = eos(densities.load(q), energies.load(q));
        pressures.store(q, pressure);
        soundSpeeds.store(q, sqrt(soundSpeedSquared));
        gruneisens.store(q, gruneisen);
        pressureVolume.update(add, mul(pressure, volumes.load(q)));
      }));
    k.interleavedLoop(points, (q) => thinness.store(q, inverseThickness(element.tensorAt(inverses, q))));

    const stress = args.stress.at(index, dim * dim * points);
    const [fastest, checksum] = [k.variable(0), k.variable(internalEnergy.value)];
    function finishPoint(q: Int, viscosity: Real, strain: Real[][]): void {
      const [pointVolume, inverse] = [volumes.load(q), element.tensorAt(inverses, q)];
      const [push, drag] = [mul(pointVolume, pressures.load(q)), product(pointVolume, densities.load(q), viscosity)];
      const load = symmetricTensor(dim, (i, j) => sub(i === j ? push : 0, mul(drag, strain[i][j])));
      stress.at(q).storeMany(tensorOf(dim, (row, axis) => dot(load[row], inverse[axis])).flat(), points);
      const rate = signalRate(soundSpeeds.load(q), viscosity, mul(shape.order, thinness.load(q)));
      fastest.update(max, rate);
      checksum.update(add, rate);
    }

    k.when(args.viscous, () => {
      const gradients = referenceGradient(k, element, block, args.velocity);
      const [linearShares, viscosities] = [k.scratch(points), k.scratch(points)];
      const symmetricAt = (arrays: Vectors, q: Int): Real[][] => symmetricTensor(dim, (i, j) => arrays.at(q).load((i * dim + j) * points));
      const storeSymmetric = (arrays: Vectors, q: Int, tensor: Real[][]): void =>
        tensor.forEach((row, i) => row.forEach((value, j) => j >= i && arrays.at(q).store((i * dim + j) * points, value)));
      k.loop(points, (q) => {
        const gradient = compose(element.tensorAt(gradients, q), element.tensorAt(inverses, q));
        k.when(args.vorticity, () => linearShares.store(q, vorticitySwitch(gradient)), () => linearShares.store(q, 1));
        // From here on the array holds the strain rate.
        storeSymmetric(gradients, q, strainRate(gradient));
      });
      k.interleavedLoop(points, (q) =>
        viscosities.store(q, kinematicViscosity({
          strain: symmetricAt(gradients, q),
          deformation: compose(element.tensorAt(jacobians, q), tensorOf(dim, (i, j) => initialInverseAt(q).load(i * dim + j))),
          initialSpacing: args.initialSpacing,
          soundSpeed: soundSpeeds.load(q),
          linearShare: linearShares.load(q),
        })));
      k.loop(points, (q) => finishPoint(q, viscosities.load(q), symmetricAt(gradients, q)));
    }, () => k.loop(points, (q) => finishPoint(q, 0, tensorOf(dim, () => 0))));

    k.loop(dim, (axis) => integrate(k, element.gradient, stress.at(axis, dim * points), args.force.at(index, dim * element.nodes).at(axis, element.nodes)));

    k.when(k.int('less', index, args.cutPartBlocks), () =>
      k.loop(points, (q) => {
        const state: PointState = {
          pressure: pressures.load(q), density: densities.load(q), soundSpeed: soundSpeeds.load(q), gruneisen: gruneisens.load(q),
          volume: mul(args.weights.broadcast(q), determinants.load(q)), inverseThickness: thinness.load(q),
        };
        args.pointStates.at(index, points * POINT_STATE.length).at(q, POINT_STATE.length).storeMany(POINT_STATE.map((name) => state[name]));
      }));
    args.rate.store(index, add(fastest.value, sub(checksum.value, checksum.value)));
    args.jacobian.store(index, leastJacobian.value);
    args.volume.store(index, volume.value);
    args.pressureVolume.store(index, pressureVolume.value);
    args.internalEnergy.store(index, internalEnergy.value);
  },
});
