import { type BenchOptions, NETWORK, printSpread, withRig } from './rig.ts';
import { backgroundOf } from './worker.ts';

const KEYSTROKE = `new Promise((resolve) => {
  const start = performance.now();
  chrome.omnibox.onInputChanged.dispatch('lodas', () => resolve(performance.now() - start));
})`;

export async function run({ runs }: BenchOptions): Promise<void> {
  await withRig(async ({ standIn, browser }) => {
    const times: number[] = [];
    let requests = 0;
    for (let turn = 0; turn < runs; turn++) {
      await browser.reinstall();
      await browser.waitForPage('view=welcome');
      await browser.closePages();
      standIn.clearLog();
      times.push(Number(await (await backgroundOf(browser)).evaluate(KEYSTROKE)));
      requests += standIn.serviceRequests().length;
    }
    printSpread('From the first keystroke to the completions', times, ' ms');
    console.log(`  Requests sent by then: ${requests}. One takes ${NETWORK.latencyMs} ms.`);
  });
}
