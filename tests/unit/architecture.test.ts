import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { WIDGETS } from '@/utils/domain/settings/widgets';

const files = ['entrypoints', 'components', 'utils']
  .flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`.replaceAll('\\', '/')),
  )
  .filter((file) => /\.tsx?$/.test(file))
  .map((path) => ({ path, text: readFileSync(path, 'utf8') }));

/** Ours as paths from the root, and packages with `npm:` before them. */
function importsOf({ path, text }) {
  return [...text.matchAll(/(?:\bfrom |\bimport |\bimport\()'([^']+)'/g)].map(([, target]) => {
    if (target.startsWith('@/')) return target.slice(2);
    return target.startsWith('.') ? posix.join(posix.dirname(path), target) : `npm:${target}`;
  });
}

const LOADERS = /^(entrypoints\/\w+\.content\.ts|utils\/page\/native-browser\.ts)/;

/** What must not import what. */
const RULES = [
  ['domain imports only itself and lib', /^utils\/domain\//, /^(?!utils\/(domain|lib)\/|npm:)/],
  ['lib imports only itself', /^utils\/lib\//, /^(?!utils\/lib\/)/],
  [
    'only the background reaches the services',
    /^(?!entrypoints\/background\/|utils\/sources\/)/,
    /^utils\/sources\/(?!http\/bounded-fetch|tarball$)/,
  ],
  ['domain needs no browser and no Node', /^utils\/domain\//, /^npm:(wxt|webextension|preact|idb-|node:)/],
  [
    'only the background reaches the cache',
    /^(?!entrypoints\/background\/|utils\/store\/)/,
    /^utils\/store\/cache/,
  ],
  // A port carries only JSON, so the worker that compares tarballs downloads them itself.
  [
    'only the background and the diff worker reach a tarball',
    /^(?!entrypoints\/(background|diff-worker)\/|utils\/sources\/)/,
    /^utils\/sources\/tarball$/,
  ],
  ['sources know nothing of storage or pages', /^utils\/sources\//, /^utils\/(store|page)\//],
  ['utils import no component', /^utils\//, /^components\//],
  ['nothing imports an entrypoint', /^(utils|components)\//, /^entrypoints\//],
  ['the background draws nothing', /^entrypoints\/background\//, /^(components\/|npm:preact)/],
  [
    'only the HTTP client and GitHub’s page reader send requests',
    /^(?!utils\/(sources\/http\/|page\/github\/files))/,
    /^utils\/sources\/http\/bounded-fetch/,
  ],
  ['all but the loaders use the polyfill', new RegExp(`^(?!${LOADERS.source})`), /^npm:wxt\/browser/],
  ['sample data stays out', /./, /^(scripts|tests)\//],
];

const breaches = (among, from: RegExp, to: RegExp) =>
  among
    .filter((file) => from.test(file.path))
    .flatMap((file) =>
      importsOf(file).flatMap((target) => (to.test(target) ? `${file.path} → ${target}` : [])),
    );

test.each(RULES)('%s', (_, from, to) => {
  expect(breaches(files, from, to)).toEqual([]);
});

test('a breach is found, however the path is written', () => {
  const text = "import a from '@/utils/sources/a';\nexport { b } from '../../utils/sources/b';";
  expect(breaches([{ path: 'components/ui/X.tsx', text }], RULES[2][1], RULES[2][2])).toHaveLength(2);
});

const using = (pattern: RegExp) => files.filter(({ text }) => pattern.test(text)).map(({ path }) => path);

/** Each file, with the files of ours that it imports. */
function graphOf(among): Map<string, string[]> {
  const paths = new Set(among.map(({ path }) => path));
  const resolve = (target: string) =>
    ['.ts', '.tsx', '/index.ts'].map((ending) => target + ending).find((path) => paths.has(path)) ?? [];
  return new Map(among.map((file) => [file.path, importsOf(file).flatMap(resolve)]));
}

function reachableFrom(graph: Map<string, string[]>, starts: string[]): Set<string> {
  const reached = new Set(starts.flatMap((start) => graph.get(start)));
  for (const path of reached) for (const next of graph.get(path)) reached.add(next);
  return reached;
}

const inCycles = (graph) => [...graph.keys()].filter((path) => reachableFrom(graph, [path]).has(path));
const graph = graphOf(files);

test('no file imports itself by way of others, not even for a type', () => {
  expect(inCycles(graph)).toEqual([]);
  const pair = [
    { path: 'utils/a.ts', text: "import type { B } from './b';" },
    { path: 'utils/b.tsx', text: "import { a } from '@/utils/a';" },
  ];
  expect(inCycles(graphOf(pair))).toEqual(['utils/a.ts', 'utils/b.tsx']);
});

test.each(['utils', 'utils/domain', 'components'])('%s has no loose file beside its folders', (folder) => {
  expect(
    readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? entry.name : [])),
  ).toEqual([]);
});

test('nothing that domain imports touches a browser global', () => {
  const domain = [...graph.keys()].filter((path) => path.startsWith('utils/domain/'));
  const pure = new Set([...domain, ...reachableFrom(graph, domain)]);
  const globals =
    /\b(window|globalThis|navigator|chrome|browser|localStorage)\.[a-z]|\bdocument\.(query|create)/;
  expect(using(globals).filter((path) => pure.has(path))).toEqual([]);
});

test('ui and hooks hold only what two or more features use', () => {
  const isShared = (path: string) => /^components\/(ui|hooks)\//.test(path);
  const sharedOnly = new Map([...graph].map(([path, imports]) => [path, imports.filter(isShared)]));
  const features = Map.groupBy(
    [...graph.keys()].filter((path) => !isShared(path)),
    (path) => path.split('/', 2).join('/'),
  );
  const used = [...features.values()].map((paths) => reachableFrom(sharedOnly, paths));
  expect(
    [...graph.keys()].filter((path) => isShared(path) && used.filter((set) => set.has(path)).length < 2),
  ).toEqual([]);
});

test.each([
  ['send through Firefox’s frame', /fetchFromFrame\(url, /, 'utils/sources/http/bounded-fetch.ts'],
  ['ask the background', /runtime\.connect\(/, 'utils/protocol/ask.ts'],
  ['watch rows come on screen', /new IntersectionObserver/, 'components/hooks/use-on-screen.ts'],
  ['build a table', /<table\s/, 'components/ui/Table.tsx'],
])('one file knows how to %s', (_, pattern, path) => {
  expect(using(pattern)).toEqual([path]);
});

test('one file sends requests, itself or through Firefox’s frame', () => {
  expect(using(/(?<![\w.])fetch\((?!browser.runtime.getURL)/)).toEqual([
    'utils/sources/http/bounded-fetch.ts',
    'utils/sources/http/frame-fetch.ts',
  ]);
});

test('each widget in the table has its three files, and inlines only its widget.css before its lazy parts', () => {
  const folders = Object.values(WIDGETS).map(({ feature }) => `components/${feature}`);
  for (const folder of folders)
    expect(readdirSync(folder)).toEqual(
      expect.arrayContaining(['widget.tsx', 'widget.css', 'widget-text.ts']),
    );
  const inlined = files
    .filter(({ text }) => !text.includes('<Styles '))
    .flatMap(importsOf)
    .filter((target) => target.endsWith('?inline'));
  expect(inlined.sort()).toEqual(folders.map((folder) => `${folder}/widget.css?inline`).sort());
});

test('no name is exported by two files', () => {
  const names = files.flatMap(({ text }) => [
    ...new Set(
      text.match(/(?<=^export (?:async |abstract )?(?:function\*?|const|class|interface|type) )\w+/gm),
    ),
  ]);
  expect(names.length).toBeGreaterThan(500);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
