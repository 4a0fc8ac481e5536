import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { type BenchOptions, NETWORK, withRig } from '../benchmarks/rig.ts';
import { ensureBrowsers } from '../browsers/install.ts';
import { runCommand, runWxt } from '../tools.ts';

/** Each is a file in `benchmarks/` that exports `run`. */
const USUAL = ['first-figures', 'footprint', 'omnibox', 'navigation', 'scaling', 'warnings'];
const WITHOUT_BROWSER = ['warnings'];
const ON_REQUEST = ['large-package', 'large-owner', 'large-pull', 'large-diff'];

await runCommand(async () => {
  const { values, positionals } = parseArgs({
    options: { against: { type: 'string' }, runs: { type: 'string', default: '7' } },
    allowPositionals: true,
  });
  const known = [...USUAL, ...ON_REQUEST];
  const unknown = positionals.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${known.join(', ')}.`);
  const options: BenchOptions = { runs: Number(values.runs), against: values.against };
  if (!Number.isInteger(options.runs) || options.runs < 1)
    throw new Error('--runs takes a whole number from 1 up.');
  const names = positionals.length > 0 ? positionals : USUAL;
  if (names.some((name) => !WITHOUT_BROWSER.includes(name))) {
    ensureBrowsers(['chromium']);
    if (!runWxt('build', ['chromium'])) return false;

    const version = await withRig(({ browser }) => browser.browser.version());
    console.log(`\n${version}, ${cpus().length} × ${cpus()[0]?.model}`);
    console.log(`Each reply takes ${NETWORK.latencyMs} ms, at ${(NETWORK.bytesPerSecond * 8) / 1e6} Mbit/s.`);
    console.log(`Medians of up to ${options.runs} runs, with the lowest and the highest.`);
  }
  for (const name of names) {
    console.log(`\n== ${name}`);
    const benchmark: { run(options: BenchOptions): Promise<void> } = await import(`../benchmarks/${name}.ts`);
    await benchmark.run(options);
  }
  return true;
});
