import type { Page } from 'puppeteer-core';
import { median } from '../../utils/lib/lists.ts';
import type { Network } from '../stand-in/delivery.ts';
import { addLargePull } from '../stand-in/world/large-pull.ts';
import { type BenchOptions, blankPage, NETWORK, printSpread, withRig } from './rig.ts';

type Times = Record<string, number>;

/** The registry speaks HTTP/2. Over HTTP/1.1 a browser would keep only six requests in flight. */
const NETWORKS: [title: string, network: Network][] = [
  ['no delay', { multiplexes: true }],
  [`${NETWORK.latencyMs} ms of latency`, { multiplexes: true, latencyMs: NETWORK.latencyMs }],
];
const MOST_RUNS = 5;

/** Runs in a page of the site. The least that any review must do. */
async function fetchAndParse(urls: string[]): Promise<number> {
  const start = performance.now();
  await Promise.all(urls.map(async (url) => JSON.parse(await (await fetch(url)).text())));
  return performance.now() - start;
}

/** Runs in the page. Times each stage from the start of the page's load, and opens every row on the way. */
async function measure(isWhole: boolean): Promise<Times> {
  const root = (): ShadowRoot | null | undefined => document.querySelector('packglance-widget')?.shadowRoot;
  let [lastFrame, longestPause] = [performance.now(), 0];
  const until = async (selector: string, text = ''): Promise<number> => {
    while (!root()?.querySelector(selector)?.textContent?.includes(text)) {
      await new Promise(requestAnimationFrame);
      longestPause = Math.max(longestPause, performance.now() - lastFrame);
      lastFrame = performance.now();
    }
    return performance.now();
  };
  const unfold = (): void =>
    root()?.querySelector<HTMLElement>('[data-expand][aria-expanded="false"]')?.click();

  const list = await until('[data-expand]', '2,000 changed');
  if (!isWhole) return { list };
  const malware = await until('[data-expand]', 'a look');
  const checked = await until('.pull-status', '2,000 of 2,000');
  unfold();
  const clicked = await until('[data-flag="malicious"]');
  unfold();
  return {
    list,
    'Malware flagged': malware,
    'Every row checked': checked,
    'The checking alone, from the list': checked - list,
    'First transitive rows, from the click': (await until('[data-package="bulk-1"]')) - clicked,
    'All 2,000 rows, from the click': (await until('.pull-long > :nth-child(1999)')) - clicked,
    'Longest pause between frames': longestPause,
  };
}

/** The measurement outlasts the longest call that the driver waits for. */
async function timesIn(page: Page, isWhole: boolean): Promise<Times> {
  await page.evaluate(`void (${measure})(${isWhole}).then((times) => { window.times = times; })`);
  for (;;) {
    const times = await page.evaluate('new Promise((done) => setTimeout(() => done(window.times), 1000))');
    if (times) return times as Times;
  }
}

/** One run in a fresh browser. A whole run goes on until every row is checked. */
function runOnce(network: Network, isWhole: boolean): Promise<{ floor: number; list: number }> {
  return withRig(async ({ standIn, browser }) => {
    standIn.network = network;
    const pull = addLargePull(standIn.world);
    const home = `https://github.com${pull.path.replace(/\/pull\/\d+$/, '')}`;
    const page = await blankPage(browser);
    await page.goto(`${home}/issues`);
    const urls = [pull.mergeBase, pull.head].map((commit) => `${home}/raw/${commit}/package-lock.json`);
    const floor = await page.evaluate(fetchAndParse, urls);

    await page.goto(`https://github.com${pull.path}/files`, { waitUntil: 'domcontentloaded' });
    const { list = 0, ...stages } = await timesIn(page, isWhole);
    if (!isWhole) return { floor, list };
    const megabytes = (pull.files[0]?.after.length ?? 0) / 1e6;
    console.log(
      `  A lockfile of ${megabytes.toFixed(1)} MB with 2,000 changes, nothing cached. One whole run:`,
    );
    for (const [stage, time] of Object.entries(stages)) console.log(`    ${stage}: ${Math.round(time)} ms`);
    for (const [service, requests] of Map.groupBy(standIn.serviceRequests(), ({ service }) => service)) {
      const limited = requests.filter(({ status }) => status === 429).length;
      console.log(`    ${service}: ${requests.length} requests, ${limited} rate limited`);
    }
    return { floor, list };
  });
}

export async function run({ runs }: BenchOptions): Promise<void> {
  for (const [title, network] of NETWORKS) {
    console.log(`Replies come with ${title}, and at any speed.`);
    const results = [];
    for (let at = 0; at < Math.min(runs, MOST_RUNS); at++) results.push(await runOnce(network, at === 0));
    printSpread(
      'To fetch and parse both files',
      results.map(({ floor }) => floor),
      ' ms',
    );
    printSpread(
      'The list, from the start of the page’s load',
      results.map(({ list }) => list),
      ' ms',
    );
    const ratio = median(results.map(({ floor, list }) => list / floor));
    console.log(
      `  The list takes ${ratio.toFixed(1)} times as long, in the median of ${results.length} runs.`,
    );
  }
}
