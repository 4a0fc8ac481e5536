import { median } from '../../utils/lib/lists.ts';
import { addLargePackage } from '../stand-in/world/large-package.ts';
import { withRig } from './rig.ts';

const RUNS = 5;

/** Runs in the page. Opens the package, and times each part and the longest pause between two frames. */
async function measure(name: string): Promise<Record<string, number>> {
  let [lastFrame, longestPause] = [performance.now(), 0];
  const untilShown = async (selector: string): Promise<number> => {
    while (!document.querySelector(`[data-package="${name}"] ${selector}`)) {
      await new Promise(requestAnimationFrame);
      longestPause = Math.max(longestPause, performance.now() - lastFrame);
      lastFrame = performance.now();
    }
    return performance.now();
  };
  const unfold = async (line: string, child: string): Promise<number> => {
    const clicked = performance.now();
    document.querySelector<HTMLElement>(`[data-version="${line}"] button`)?.click();
    return (await untilShown(`[data-version="${child}"]`)) - clicked;
  };

  const start = performance.now();
  history.pushState(null, '', `?q=pkg:${name}`);
  dispatchEvent(new PopStateEvent('popstate'));
  const figures = (await untilShown('[data-stat="weekly-downloads"]')) - start;
  // A section loads once it is near, so the clock includes the jump to each.
  const jumpTo = (part: string): void =>
    document.querySelector<HTMLElement>(`[href="#part-${part}"]`)?.click();
  await untilShown('#part-exposure');
  jumpTo('exposure');
  await untilShown('[data-stat="exposure"]');
  jumpTo('versions');
  const all = (await untilShown('[data-version] [data-mark="vulnerable"]')) - start;
  return {
    'First figures': figures,
    'Exposure and versions': all,
    'Opening a major of 1,000': await unfold('1.x', '1.3.x'),
    'Longest pause between frames': longestPause,
  };
}

export async function run(): Promise<void> {
  await withRig(async ({ standIn, browser }) => {
    standIn.network = {};
    console.log('Here replies come with no delay.');
    const runs: Record<string, number>[] = [];
    for (let run = 0; run < RUNS; run++) {
      addLargePackage(standIn.world, `large-${run}`);
      const page = await browser.open('app.html?view=about');
      await page.waitForFunction(() => document.title.startsWith('About'));
      runs.push(await page.evaluate(measure, `large-${run}`));
      await browser.closePages();
    }
    const megabytes = (standIn.requests({ kind: 'packument' })[0]?.bytes ?? 0) / 1e6;
    console.log(`A packument of ${megabytes.toFixed(1)} MB, not cached. Median of ${RUNS} runs.`);
    for (const step of Object.keys(runs[0] ?? {})) {
      console.log(`${step}: ${Math.round(median(runs.map((run) => run[step] ?? 0)))} ms`);
    }
  });
}
