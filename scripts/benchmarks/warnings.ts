import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { runnerImport } from 'vite';
import { REGISTRY } from '../stand-in/world/packument.ts';
import { incidents } from './incidents.ts';
import type * as Replay from './replay.ts';

const ROOT = resolve(import.meta.dirname, '../..');
const HISTORIES = resolve(ROOT, '../shared/recordings/histories');
/** The registry has recorded sizes since then. */
const SINCE = '2018-03';

const share = (count: number, total: number): string =>
  `${count} of ${total}, ${((100 * count) / total).toFixed(2)}%`;

/** How many hijacks the rules catch, and how many honest releases they trouble. It needs no browser. */
export async function run(): Promise<void> {
  // Node alone cannot load the extension's modules, which use an alias and a constant of the build.
  const { module } = await runnerImport<typeof Replay>(resolve(import.meta.dirname, 'replay.ts'), {
    resolve: { alias: { '@': ROOT } },
    define: { NPM_REGISTRY: JSON.stringify(REGISTRY) },
  });

  const results = incidents().map((incident) => ({ incident, releases: module.replayIncident(incident) }));
  for (const { incident, releases } of results) {
    const signals = new Set(
      releases.flatMap(({ unusual }) => unusual?.signals.map(({ kind }) => kind) ?? []),
    );
    console.log(`  ${incident.title}: ${[...signals].join(', ') || 'missed'}`);
  }
  const caught = results.filter(({ releases }) => releases.every(({ unusual }) => unusual));
  console.log(
    `Caught: ${caught.length} of ${results.length} reconstructed incidents, in each of the attacker’s releases`,
  );

  if (!existsSync(HISTORIES)) {
    console.log('Alarms: skipped, since ../shared/recordings/histories is absent');
    return;
  }
  const read = (file: string): string => readFileSync(resolve(HISTORIES, file), 'utf8');
  const firstPublished = new Map<string, string>(Object.entries(JSON.parse(read('first-published.json'))));
  const releases = read('packuments.jsonl')
    .trim()
    .split('\n')
    .flatMap((line) => module.replay(JSON.parse(line), firstPublished, SINCE));
  const alarms = releases.flatMap(({ unusual }) => unusual ?? []);
  console.log(`Alarms: ${share(alarms.length, releases.length)} of real releases are unusual (limit 2%)`);
  const signals = alarms.flatMap((unusual) => unusual.signals);
  for (const [kind, found] of Map.groupBy(signals, (signal) => signal.kind)) {
    console.log(`  ${kind}: ${share(found.length, releases.length)}`);
  }
  const looks = releases.filter((release) => release.needsLook).length;
  console.log(`As rows of a pull request, ${share(looks, releases.length)} need a look (limit 3%)`);
}
