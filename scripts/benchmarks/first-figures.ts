import { REGISTRY } from '../stand-in/world/packument.ts';
import {
  addHeavyPackage,
  type BenchOptions,
  blankPage,
  NETWORK,
  NPM,
  printSpread,
  type Rig,
  withRig,
  writeExtension,
} from './rig.ts';

const NAME = 'heavy';

/** The plain approach: the full packument, then the downloads, and no cache. */
const BASELINE = `const get = (url) => fetch(url).then((response) => response.json());
  get('${REGISTRY}/' + name)
    .then(() => get('https://api.npmjs.org/downloads/range/last-year/' + name))
    .then(({ downloads }) => respond(downloads.at(-1).downloads));`;

/** Answers a constant at once, and so shows what the browser alone costs. */
const FLOOR = 'respond(1);';

function writeRival(title: string, answer: string): string {
  const worker = `chrome.runtime.onMessage.addListener((name, _, respond) => { ${answer} return true; });`;
  const content = `const root = document.body.appendChild(document.createElement('packglance-widget')).attachShadow({ mode: 'open' });
  chrome.runtime.sendMessage('${NAME}').then((count) => { root.innerHTML = '<data data-stat="weekly-downloads">' + count + '</data>'; });`;
  const manifest = {
    host_permissions: [`${REGISTRY}/*`, 'https://api.npmjs.org/*'],
    content_scripts: [{ matches: [`${NPM}/*`], js: ['content.js'], run_at: 'document_end' }],
  };
  return writeExtension(title, manifest, { 'worker.js': worker, 'content.js': content });
}

interface Visit {
  /** From the end of the page's own reply. */
  figures: number;
  afterCode: number;
  requests: number;
}

/** Runs in the page, before anything else. */
function watchWidget(): void {
  const times = new Promise((resolve) => {
    let code = 0;
    const look = (): void => {
      const root = document.querySelector('packglance-widget')?.shadowRoot;
      if (root && !code) {
        code = performance.now();
        observer.observe(root, { childList: true, subtree: true });
      }
      if (!root?.querySelector('[data-stat="weekly-downloads"]')) return;
      const [page] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
      resolve({ figures: performance.now() - (page?.responseEnd ?? 0), afterCode: performance.now() - code });
      observer.disconnect();
    };
    const observer = new MutationObserver(look);
    observer.observe(document, { childList: true, subtree: true });
  });
  Object.assign(window, { times });
}

async function visit({ standIn, browser }: Rig): Promise<Visit> {
  const page = await blankPage(browser);
  await page.evaluateOnNewDocument(watchWidget);
  standIn.clearLog();
  await page.goto(`${NPM}/package/${NAME}`);
  const times = (await page.evaluate('times')) as Omit<Visit, 'requests'>;
  // The parts that follow the first figures must reach the cache too.
  await new Promise((resolve) => setTimeout(resolve, 1500));
  await page.close();
  return { ...times, requests: standIn.serviceRequests().length };
}

/** A page with a sidebar and no stylesheet to wait for, so that only the extension's time counts. */
function prepare({ standIn }: Rig): void {
  addHeavyPackage(standIn, NAME);
  standIn.world.addPage(
    `${NPM}/package/${NAME}`,
    '<!doctype html><title>npm</title><aside aria-label="Package sidebar" style="width:360px"></aside>',
  );
}

export async function run({ runs }: BenchOptions): Promise<void> {
  const visits: Record<'baseline' | 'cold' | 'warm' | 'slept' | 'floor' | 'floorSlept', Visit[]> = {
    baseline: [],
    cold: [],
    warm: [],
    slept: [],
    floor: [],
    floorSlept: [],
  };
  await withRig(
    async (rig) => {
      prepare(rig);
      for (let turn = 0; turn < runs; turn++) visits.baseline.push(await visit(rig));
      const sent = rig.standIn.requests({ kind: 'packument' })[0]?.bytes ?? 0;
      const whole = JSON.stringify(rig.standIn.world.packages.get(NAME)?.packument).length;
      console.log(
        `  The packument has ${(whole / 1e6).toFixed(1)} MB, and ${(sent / 1e6).toFixed(1)} MB on the wire.`,
      );
    },
    writeRival('baseline', BASELINE),
  );
  // A machine's speed drifts within minutes, so the floor and Packglance take turns.
  const takeTurns = async (floor: Rig, own: Rig): Promise<void> => {
    prepare(floor);
    prepare(own);
    for (let turn = 0; turn < runs; turn++) {
      await own.browser.reinstall();
      // The first-run page opens, and would compete for the processor.
      await own.browser.waitForPage('view=welcome');
      await own.browser.closePages();
      own.standIn.resetLimits();
      visits.cold.push(await visit(own));
      visits.floor.push(await visit(floor));
      visits.warm.push(await visit(own));
      await own.browser.stopBackground();
      visits.slept.push(await visit(own));
      await floor.browser.stopBackground();
      visits.floorSlept.push(await visit(floor));
    }
  };
  await withRig((floor) => withRig((own) => takeTurns(floor, own)), writeRival('floor', FLOOR));

  const print = (title: string, kind: keyof typeof visits): number => {
    const requests = Math.max(...visits[kind].map((one) => one.requests));
    return printSpread(
      `${title}, ${requests} requests`,
      visits[kind].map((one) => one.figures),
      ' ms',
    );
  };
  const [baseline, cold] = [print('Baseline', 'baseline'), print('Cold', 'cold')];
  const warm = print('Warm', 'warm');
  print('Warm, after the worker slept', 'slept');
  const floor = print('Floor', 'floor');
  print('Floor, after the worker slept', 'floorSlept');
  printSpread(
    'Cold, from the widget’s code being ready',
    visits.cold.map((one) => one.afterCode / NETWORK.latencyMs),
    ' round trips',
    2,
  );
  const times = (slow: number, fast: number): string => `${(slow / fast).toFixed(2)} times`;
  console.log(`  Cold is ${times(baseline, cold)} sooner than the baseline.`);
  console.log(`  Cold takes ${times(cold, floor + NETWORK.latencyMs)} the floor plus one round trip.`);
  console.log(`  Warm takes ${times(warm, floor)} the floor.`);
}
