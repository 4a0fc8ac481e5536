import type { Stop } from '../stop.ts';
import { HIJACKED } from '../world/hijack.ts';

const { name } = HIJACKED;

const shows: Stop['shows'] = ({ packages: [own] }) =>
  Boolean(own?.flags.includes('unusual-release') && own.stats['major-share'] && own.stats.trend);

export const stops: Stop[] = [
  {
    name: 'npm-unusual',
    title: `The widget on the npm page of ${name}: a hijacked release in its first hour`,
    open: (browser) => browser.open(`https://www.npmjs.com/package/${name}`),
    widget: 'npm-package',
    shows,
  },
  {
    name: 'popup-unusual',
    title: `The popup on pkg:${name}`,
    open: (browser) => browser.openPopup(`pkg:${name}`),
    shows,
  },
  {
    name: 'app-unusual',
    title: `The app on pkg:${name}`,
    open: (browser) => browser.openApp(`pkg:${name}`),
    shows: ({ packages: [own] }) =>
      Boolean(own?.flags.includes('unusual-release') && own.stats['range-downloads']),
  },
];
