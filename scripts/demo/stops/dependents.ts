import type { Stop } from '../stop.ts';
import { FLAGSHIP } from '../world/names.ts';

const STORIES = [
  ['app-dependents', FLAGSHIP, 'all', 'burrowbook', 'who depends on it, and who is stuck'],
  ['app-dependents-behind', 'thimblewick-queue', 'behind', 'crawlpipit', 'who keeps users on an old major'],
] as const;

export const stops: Stop[] = STORIES.map(([name, pkg, filter, dependent, title]) => ({
  name,
  title: `The app on pkg:${pkg}: ${title}`,
  open: (browser) => browser.open(`app.html?q=pkg:${pkg}&dependents=${filter}`),
  shows: ({ packages, text }) =>
    text.includes('Stuck (') &&
    packages.some((row) => row.name === dependent && 'weekly-downloads' in row.stats),
}));
