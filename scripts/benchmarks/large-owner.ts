import { waitForSurface } from '../browsers/contract.ts';
import { withRig } from './rig.ts';

const PACKAGES = 10_000;
const COUNTING_TIMEOUT_MS = 300_000;
const ACTIONS = [
  { title: 'Scrolling by 3 rows', rows: 3, times: 60 },
  { title: 'Jumping by 200 rows', rows: 200, times: 20 },
  { title: 'Sorting by name', rows: 0, times: 6 },
];

/** Runs in the page. Scrolls by some rows, or with none turns the order round, and waits for the new rows. */
async function repeat(rows: number, times: number): Promise<void> {
  const firstRow = (): Element | null => document.querySelector('#packages [data-package]');
  for (let turn = 0; turn < times; turn++) {
    const before = firstRow();
    if (rows > 0) scrollBy(0, rows * (before?.clientHeight ?? 0));
    else document.querySelector<HTMLElement>('#packages thead button')?.click();
    do await new Promise(requestAnimationFrame);
    while (firstRow() === before);
  }
}

export async function run(): Promise<void> {
  await withRig(async ({ standIn, browser }) => {
    standIn.network = {};
    console.log('Here replies come with no delay.');
    for (let index = 0; index < PACKAGES; index++) {
      const downloads = 1 + ((index * 7919) % PACKAGES);
      standIn.world.addPackage({ name: `vast-${index}`, maintainers: ['vast'], downloads });
    }
    const start = performance.now();
    const page = await browser.openApp('@vast');
    const total = String((7 * PACKAGES * (PACKAGES + 1)) / 2);
    await waitForSurface(page, ({ stats }) => stats['weekly-downloads'] === total && 'examined' in stats, {
      timeout: COUNTING_TIMEOUT_MS,
    });
    const seconds = Math.round((performance.now() - start) / 1000);
    const refusals = standIn.requests({ status: 429 }).length;
    console.log(`Counting ${PACKAGES} packages and examining ten: ${seconds} s, with ${refusals} refusals`);

    // The processor time of the page's main thread, which other work on the machine hardly changes.
    const devtools = await page.createCDPSession();
    await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
    const busyMs = async (): Promise<number> => {
      const { metrics } = await devtools.send('Performance.getMetrics');
      return 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? Number.NaN);
    };
    await page.evaluate(repeat, 100, 1);
    for (const { title, rows, times } of ACTIONS) {
      const before = await busyMs();
      await page.evaluate(repeat, rows, times);
      console.log(`${title}: ${(((await busyMs()) - before) / times).toFixed(1)} ms, the mean of ${times}`);
    }
  });
}
