import { diffQuery } from '../../../utils/domain/query/build.ts';
import type { Stop } from '../stop.ts';
import { buildDemoWorld } from '../world/index.ts';

const HIJACKED = 'tintwhistle';

export const stops: Stop[] = [
  {
    name: 'app-diff',
    title: `What the latest release of ${HIJACKED} changed`,
    async open(browser) {
      const versions = Object.keys(buildDemoWorld().packages.get(HIJACKED)?.packument.versions ?? {});
      const page = await browser.openApp(diffQuery(HIJACKED, versions.at(-2) ?? '', 'latest'));
      await page.waitForSelector('[data-file] .diff-line');
      return page;
    },
    shows: ({ text }) => text.includes('Introduces'),
    fullPage: true,
  },
];
