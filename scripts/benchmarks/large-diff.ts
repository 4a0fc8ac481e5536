import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { addLargeDiff } from '../stand-in/world/large-diff.ts';
import { type BenchOptions, printSpread, type Rig, withRig } from './rig.ts';

const SIZES = [500, 5000];
const MOST_RUNS = 5;

interface Timing {
  list: number;
  open: number;
  longestTask: number;
}

/** Runs in the page. Times the query until the last row is drawn, and then a file until it has its colours. */
async function measure(query: string, differing: number): Promise<Timing> {
  let longestTask = 0;
  new PerformanceObserver((tasks) => {
    for (const { duration } of tasks.getEntries()) longestTask = Math.max(longestTask, duration);
  }).observe({ type: 'longtask' });
  const timeUntil = async (isDone: () => unknown): Promise<number> => {
    const start = performance.now();
    while (!isDone()) {
      // The question before a large download is answered at once.
      document.querySelector<HTMLElement>('#files .button.primary')?.click();
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - start;
  };

  history.pushState(null, '', `?q=${query}`);
  dispatchEvent(new PopStateEvent('popstate'));
  const list = await timeUntil(() => document.querySelectorAll('[data-file]').length === differing);
  document.querySelector<HTMLElement>('[data-change="added"] button')?.click();
  const open = await timeUntil(() => document.querySelector('[data-file] .hljs-keyword'));
  return { list, open, longestTask };
}

/** The milliseconds that `tar xzf` on each tarball and then `diff -rq` take. */
function timeTools(tarballs: readonly Buffer[]): number {
  const scratch = mkdtempSync(join(tmpdir(), 'packglance-bench-'));
  try {
    const folders = tarballs.map((tarball, at) => {
      const folder = join(scratch, String(at));
      mkdirSync(folder);
      writeFileSync(`${folder}.tgz`, tarball);
      return folder;
    });
    const start = performance.now();
    for (const folder of folders) execFileSync('tar', ['xzf', `${folder}.tgz`, '-C', folder]);
    // It exits with 1 when files differ.
    if (spawnSync('diff', ['-rq', ...folders]).status !== 1) throw new Error('diff -rq failed.');
    return performance.now() - start;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

async function timeSize({ standIn, browser }: Rig, files: number, runs: number): Promise<number> {
  const { tarballs, differing } = addLargeDiff(standIn.world, `large-${files}`, files);
  const versions = standIn.world.packages.get(`large-${files}`)?.spec?.versions;
  const [tools, ours]: [number[], Timing[]] = [[], []];
  for (let run = 0; run < runs; run++) {
    tools.push(timeTools(tarballs));
    // A new name, so that nothing is cached. Writing it out makes the stand-in work out its hashes now.
    const name = `large-${files}-${run}`;
    JSON.stringify(standIn.world.addPackage({ name, versions }).packages.get(name)?.packument);
    const page = await browser.open('app.html?view=about');
    await page.waitForFunction(() => document.title.startsWith('About'));
    ours.push(await page.evaluate(measure, `${name}@1.0.0..1.1.0`, differing));
    await browser.closePages();
  }

  const sizes = tarballs.map(({ length }) => `${(length / 1e6).toFixed(1)} MB`).join(' and ');
  console.log(`${files} files in ${sizes}, of which ${differing} differ`);
  const spread = (title: string, step: keyof Timing): number =>
    printSpread(
      title,
      ours.map((timing) => timing[step]),
      ' ms',
    );
  const theirs = printSpread('tar xzf and diff -rq', tools, ' ms');
  const list = spread('The whole list', 'list');
  spread('Opening a file', 'open');
  spread('The longest task in the page, or 0 if none took 50 ms', 'longestTask');
  console.log(`  The list takes ${(list / theirs).toFixed(1)} times as long as the tools.`);
  return list;
}

export async function run({ runs }: BenchOptions): Promise<void> {
  await withRig(async (rig) => {
    rig.standIn.network = {};
    console.log('Here replies come with no delay.');
    const times: number[] = [];
    for (const files of SIZES) times.push(await timeSize(rig, files, Math.min(runs, MOST_RUNS)));
    const [small = Number.NaN, large = Number.NaN] = times;
    console.log(`Ten times the input takes ${(large / small).toFixed(1)} times as long.`);
  });
}
