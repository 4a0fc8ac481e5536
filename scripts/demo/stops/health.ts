import { showSections } from '../../browsers/sections.ts';
import type { Stop } from '../stop.ts';
import { LOOKALIKE } from '../world/health.ts';
import { FLAGSHIP } from '../world/names.ts';

interface Story {
  name: string;
  pkg: string;
  title: string;
  stats: string[];
  flags: string[];
}

const STORIES: Story[] = [
  {
    name: 'app-health',
    pkg: FLAGSHIP,
    title: 'health, exposure, versions and dependencies',
    stats: ['exposure', 'stars', 'all-dependencies', 'dependents', 'size-change'],
    flags: [],
  },
  {
    name: 'app-vulnerable',
    pkg: 'yarrowconf',
    title: 'an advisory with no fix',
    stats: ['exposure'],
    flags: ['vulnerable'],
  },
  {
    name: 'app-malware',
    pkg: 'tintwhistle',
    title: 'a hijacked release',
    stats: ['exposure'],
    flags: ['malicious', 'install-script'],
  },
  {
    name: 'app-deprecated',
    pkg: 'fetchmarten',
    title: 'deprecated, with a native replacement',
    stats: ['exposure', 'stars'],
    flags: ['deprecated'],
  },
  {
    name: 'app-lookalike',
    pkg: LOOKALIKE,
    title: 'a lookalike that borrows a repository',
    stats: [],
    flags: ['lookalike', 'unverified-repo'],
  },
];

export const stops: Stop[] = [
  ...STORIES.map(
    ({ name, pkg, title, stats, flags }): Stop => ({
      name,
      title: `The app on pkg:${pkg}: ${title}`,
      open: async (browser) => showSections(await browser.openApp(`pkg:${pkg}`)),
      shows: ({ packages: [own] }) =>
        stats.every((stat) => own?.stats[stat]) && flags.every((flag) => own?.flags.includes(flag)),
      fullPage: true,
    }),
  ),
  {
    name: 'popup-details',
    title: 'The popup on pkg:pebblegrove-log, with its details opened: lost provenance',
    async open(browser) {
      const page = await browser.openPopup('pkg:pebblegrove-log');
      await (await page.waitForSelector('[data-expand]'))?.click();
      return page;
    },
    shows: ({ packages: [own] }) => Boolean(own?.stats.exposure && own.flags.includes('provenance-lost')),
    fullPage: true,
  },
];
