import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BrowserName } from '../browsers/find.ts';
import { buildDirectory } from '../browsers/launch.ts';
import type { World } from '../stand-in/world/world.ts';
import { SAMPLE_REPLACEMENTS } from './world/health.ts';

/** Weekly downloads. A sample below this can still be flagged as a lookalike of one above. */
const POPULAR_FROM = 20_000;

/**
 * A copy of the build with the same code, whose lists of popular names and of replacements hold the samples.
 * The bundled ones know only real names, under which the demo must put no made-up figure. Gives its folder.
 */
export function buildWithSampleNames(browser: BrowserName, world: World): string {
  const folder = `${buildDirectory(browser)}-demo`;
  rmSync(folder, { recursive: true, force: true });
  cpSync(buildDirectory(browser), folder, { recursive: true });
  const weekly = (name: string): number => world.recentDownloads(name, 7);
  const names = [...world.packages.keys()].filter((name) => weekly(name) >= POPULAR_FROM);
  writeFileSync(join(folder, 'popular-names.txt'), names.sort((a, b) => weekly(b) - weekly(a)).join('\n'));
  writeFileSync(join(folder, 'replacements.json'), JSON.stringify(SAMPLE_REPLACEMENTS));
  return folder;
}
