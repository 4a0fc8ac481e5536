import type { Page } from 'puppeteer-core';
import { NPM, type Rig, withRig, writeExtension } from './rig.ts';

const STEP = 50;
const STEPS = 4;

/** Runs in the page. Goes from one address to the next without a load, each time until the widget shows. */
async function wander(paths: string[], names: string[], times: number, hasWidget: boolean): Promise<void> {
  for (let turn = 0; turn < times; turn++) {
    const link = Object.assign(document.createElement('a'), { href: paths[turn % paths.length] });
    document.body.append(link);
    link.click();
    link.remove();
    const selector = `[data-package="${names[turn % names.length]}"] canvas`;
    if (!hasWidget) await new Promise((resolve) => setTimeout(resolve, 60));
    while (hasWidget && !document.querySelector('packglance-widget')?.shadowRoot?.querySelector(selector)) {
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
  }
}

async function weigh(page: Page): Promise<string> {
  const devtools = await page.createCDPSession();
  for (let pass = 0; pass < 3; pass++) await devtools.send('HeapProfiler.collectGarbage');
  const { JSHeapUsedSize = 0, JSEventListeners, Nodes } = await page.metrics();
  return `${(JSHeapUsedSize / 1e6).toFixed(2)} MB of heap, ${JSEventListeners} listeners, ${Nodes} nodes`;
}

async function measure({ standIn, browser }: Rig, hasWidget: boolean): Promise<void> {
  standIn.network = {};
  const names = ['here', 'there'];
  for (const name of names) {
    const repository = `acme/${name}`;
    standIn.world
      .addPackage({ name, repository, downloads: 900 })
      .addRepository({ repository, files: { 'package.json': { name } } });
  }
  for (const base of [`${NPM}/package`, 'https://github.com/acme']) {
    const page = await browser.open(`${base}/there`);
    const paths = names.map((name) => `${base}/${name}`);
    for (let step = 1; step <= STEPS; step++) {
      await page.evaluate(wander, paths, names, STEP, hasWidget);
      console.log(`  ${new URL(base).host}, after ${step * STEP}: ${await weigh(page)}`);
    }
    await page.close();
  }
}

export async function run(): Promise<void> {
  await withRig((rig) => measure(rig, true));
  console.log('  The same pages without Packglance:');
  await withRig((rig) => measure(rig, false), writeExtension('empty', {}));
}
