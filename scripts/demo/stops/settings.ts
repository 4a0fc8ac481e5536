import type { Stop } from '../stop.ts';

export const stops: Stop[] = [
  {
    name: 'app-welcome',
    title: 'The first-run page',
    open: (browser) => browser.open('app.html?view=welcome'),
    shows: ({ text }) => text.includes('In the popup'),
  },
  {
    name: 'app-settings',
    title: 'Settings',
    open: (browser) => browser.open('app.html?view=settings'),
    shows: ({ stats }) => 'cache-size' in stats,
    fullPage: true,
  },
  {
    name: 'app-about',
    title: 'About',
    open: (browser) => browser.open('app.html?view=about'),
    shows: ({ text }) => text.includes('preact'),
    fullPage: true,
  },
];
