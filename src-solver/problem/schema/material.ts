import * as z from 'zod';
import { regionSchema } from './region.ts';
import { scalar, text, typeTag } from './values.ts';

const eosSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: typeTag('ideal-gas', 'A perfect gas: p = (γ − 1)ρe.'),
    gamma: scalar('The ratio of specific heats γ, greater than 1.'),
  }),
  z.strictObject({
    type: typeTag('stiffened-gas', 'A liquid or soft solid: p = (γ − 1)ρe − γp∞.'),
    gamma: scalar('The exponent γ, greater than 1.'),
    pInfinity: scalar('The stiffening pressure p∞, the greatest tension that the material bears.'),
  }),
  z.strictObject({
    type: typeTag('jwl', 'Detonation products, by the Jones-Wilkins-Lee equation.'),
    a: scalar('The pressure A of the first exponential term.'),
    b: scalar('The pressure B of the second exponential term.'),
    r1: scalar('The rate R₁ at which the first term decays with relative volume.'),
    r2: scalar('The rate R₂ at which the second term decays with relative volume.'),
    omega: scalar('The Grüneisen coefficient ω.'),
    rho0: scalar('The reference density ρ₀ of the unreacted explosive.'),
  }),
  z.strictObject({
    type: typeTag('mie-gruneisen', 'A metal or another solid whose shock speed is c₀ + s times the particle speed.'),
    rho0: scalar('The density ρ₀ at rest and at zero pressure.'),
    c0: scalar('The bulk sound speed c₀ at rest.'),
    s: scalar('The slope s of shock speed against particle speed.'),
    gamma0: scalar('The Grüneisen coefficient Γ₀ at the reference density.'),
  }),
]);

export const materialSchema = z.strictObject({
  name: text('What plots and exports call the material.'),
  region: regionSchema.optional(),
  eos: eosSchema.describe('The equation of state, which gives pressure from density and energy.'),
  density: scalar('The initial density, which also applies on the far side of a cut cell.', 'space'),
  pressure: scalar('The initial pressure; give either this or the energy.', 'space').optional(),
  energy: scalar('The initial internal energy per unit mass; give either this or the pressure.', 'space').optional(),
});

export type MaterialFile = z.infer<typeof materialSchema>;
