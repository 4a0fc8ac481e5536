import { addLargePull } from '../stand-in/world/large-pull.ts';
import { withRig } from './rig.ts';

/** Runs in the page. Times each stage from the start of the page's load, and opens every row on the way. */
async function measure(): Promise<Record<string, number>> {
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
  const unfold = (): void => root()?.querySelector<HTMLElement>('[aria-expanded="false"]')?.click();

  const summary = await until('[data-expand]', '2,000 changed');
  const malware = await until('[data-expand]', 'a look');
  unfold();
  const clicked = await until('[data-flag="malicious"]');
  unfold();
  return {
    Summary: summary,
    'Malware flagged': malware,
    'First transitive rows, from the click': (await until('[data-package="bulk-1"]')) - clicked,
    'All 2,000 rows, from the click': (await until('.pull-long > :nth-child(1999)')) - clicked,
    'Every row checked': await until('.pull-status', '2,000 of 2,000'),
    'Longest pause between frames': longestPause,
  };
}

export async function run(): Promise<void> {
  await withRig(async ({ standIn, browser }) => {
    standIn.network = {};
    console.log('Here replies come with no delay.');
    const pull = addLargePull(standIn.world);
    const page = await browser.open(`https://github.com${pull.path}/files`);
    // It outlasts the longest call that the driver waits for.
    await page.evaluate(`void (${measure})().then((times) => { window.times = times; })`);
    let times: unknown;
    while (!times)
      times = await page.evaluate('new Promise((done) => setTimeout(() => done(window.times), 1000))');

    const megabytes = (pull.files[0]?.after.length ?? 0) / 1e6;
    console.log(`A lockfile of ${megabytes.toFixed(1)} MB with 2,000 changes, nothing cached. One run.`);
    for (const [stage, time] of Object.entries(times)) console.log(`${stage}: ${Math.round(time)} ms`);
    for (const [service, requests] of Map.groupBy(standIn.serviceRequests(), ({ service }) => service)) {
      const limited = requests.filter(({ status }) => status === 429).length;
      console.log(`${service}: ${requests.length} requests, ${limited} rate limited`);
    }
  });
}
