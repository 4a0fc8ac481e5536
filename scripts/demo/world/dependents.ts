import type { ReleaseFacts } from '../../stand-in/world/specs.ts';
import type { World } from '../../stand-in/world/world.ts';
import { chance } from './generate.ts';
import { FLAGSHIP } from './names.ts';
import { addSample } from './sample.ts';

const QUEUE = 'thimblewick-queue';

const needs = (name: string, range: string): ReleaseFacts => ({ dependencies: { [name]: range } });

/** A name, its weekly downloads, the days since its last release, and what it asks for. */
const DEPENDENTS: [string, number, number, ReleaseFacts][] = [
  ['docsparrow', 410_000, 9, needs(FLAGSHIP, '^5.2.0')],
  ['mossledger-site', 265_000, 610, needs(FLAGSHIP, '^2.4.0')],
  ['burrowbook', 148_000, 130, needs(FLAGSHIP, '~3.5.0')],
  ['heronmail-templates', 96_000, 48, needs(FLAGSHIP, '^4.1.0')],
  ['vellumfinch-loader', 61_000, 35, { peerDependencies: { [FLAGSHIP]: '^4.0.0 || ^5.0.0' } }],
  ['slidewarbler', 37_000, 290, needs(FLAGSHIP, '4.2.0')],
  ['tallowlint', 30_000, 60, { manifest: { devDependencies: { [FLAGSHIP]: '^5.0.0' } } }],
  ['cobblewiki', 22_000, 40, needs(FLAGSHIP, '^5.0.0')],
  ['crawlpipit', 520_000, 840, needs(QUEUE, '^1.1.0')],
  ['uploadnewt', 180_000, 200, needs(QUEUE, '^2.0.0')],
  ['batchbittern', 74_000, 45, needs(QUEUE, '^3.0.0')],
];

/** Dependents that are current, behind and stuck, and one of each kind that the list leaves out. */
export function addDependentsSamples(world: World): void {
  for (const [name, weekly, idle, facts] of DEPENDENTS) {
    addSample(world, {
      name,
      description: 'Builds on another of the samples.',
      maintainers: ['sample-dependent'],
      curve: { weekly, age: 1600, yearlyGrowth: 0.9 + 0.5 * chance(name) },
      history: { majors: 2, minors: 3, idle },
      ...facts,
    });
  }
  world.falseDependents.set(FLAGSHIP, ['inkbracken']);
}
