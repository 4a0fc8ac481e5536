import { expect, test } from 'vitest';
import { inEachBrowser, showSections, waitForSurface } from '../support/e2e.ts';

/** Each browser reports these in its own way. */
const IN_TRANSIT = [429, 'hang', 'drop', 'cut-off'] as const;
/** These reach our parsers alike, though only Chromium throttles an extension after a 500. */
const IN_CONTENT = [500, 'wrong-shape', 'empty'] as const;
const MOST_TRIES = 16;

const figure = (stat: string) => (surface) =>
  surface.packages.find(({ stats }) => stat in stats)?.stats[stat];

/** For each service, a view that needs it, how the view names it, and what must stay absent until it answers. */
const openSection = async (session, name, section) =>
  showSections(await session.openApp(`pkg:${name}`), section);

const PROBES = [
  {
    name: 'registry',
    match: { service: 'registry', kind: 'version' },
    open: (session, name) => session.openPopup(`pkg:${name}`),
    named: /npm registry/i,
    read: figure('version'),
    truth: '1.0.0',
  },
  {
    name: 'search',
    match: { kind: 'search' },
    open: (session, name) => session.openPopup(`keywords:${name}`),
    named: /npm search/,
    read: figure('version'),
    truth: '1.0.0',
  },
  {
    name: 'downloads',
    match: { service: 'downloads', kind: 'range' },
    open: (session, name) => session.openPopup(`pkg:${name}`),
    named: /download service/,
    read: figure('weekly-downloads'),
    truth: '7000',
  },
  {
    name: 'osv',
    match: { service: 'osv' },
    open: (session, name) => session.openPopup(`pkg:${name}`),
    named: /not checked.*OSV/,
    read: ({ packages }) => packages[0]?.flags.find((flag) => flag === 'vulnerable'),
    truth: 'vulnerable',
  },
  {
    name: 'depsdev',
    match: { service: 'deps-dev', kind: 'project' },
    open: (session, name) => openSection(session, name, 'health'),
    named: /deps\.dev (failed|sent|asks|cannot)/,
    read: figure('stars'),
    truth: '42',
  },
  {
    // The README has an unusual name, so that the list of files is needed: any text would pass for a README.
    name: 'jsdelivr',
    match: { service: 'jsdelivr', kind: 'file-tree' },
    open: (session, name) => openSection(session, name, 'readme'),
    named: /jsDelivr (failed|sent|asks|cannot)/,
    read: ({ text }) => text.match(/Read me whole/)?.[0],
    truth: 'Read me whole',
  },
  {
    name: 'github',
    match: { service: 'github-raw' },
    open: (session, name) => openSection(session, name, 'health'),
    named: /GitHub (failed|sent|asks|cannot)/,
    read: figure('stars'),
    truth: '42',
  },
  {
    name: 'ecosystems',
    match: { service: 'ecosystems' },
    open: (session, name) => openSection(session, name, 'dependents'),
    named: /ecosyste\.ms (failed|sent|asks|cannot)/,
    read: ({ text }) => text.match(/ecosyste\.ms lists(, \d+| no)/)?.[0],
    truth: 'ecosyste.ms lists, 1',
  },
  {
    name: 'githubapi',
    match: { service: 'github-api' },
    open: (session, name) => session.openPopup(`github.com/acme/${name}-mono`),
    named: /GitHub (failed|sent|asks|cannot)/,
    read: figure('weekly-downloads'),
    truth: '700',
  },
];

inEachBrowser(
  'a failing service',
  (session) => {
    // A browser treats two kinds of host differently: those that the manifest permits, and those under CORS.
    const probes = PROBES.filter(
      ({ name }) => session.name === 'chromium' || ['registry', 'osv'].includes(name),
    );

    function addPackage(name: string) {
      const repository = `acme/${name}`;
      session.world
        .addPackage({ name: 'leaf' })
        .addPackage({
          name,
          repository,
          keywords: [name],
          downloads: 1000,
          dependencies: { leaf: '*' },
          readme: '',
          files: { 'Readme.markdown': 'Read me whole' },
        })
        .addPackage({ name: `user-of-${name}`, dependencies: { [name]: '*' } })
        .addAdvisory({ id: `GHSA-${name}`, package: name })
        .addProject({ repository, stars: 42 })
        .addRepository({ repository, files: { 'package.json': { name } } });
      session.world
        .addPackage({ name: `${name}-part`, repository: `${repository}-mono`, downloads: 100 })
        .addRepository({
          repository: `${repository}-mono`,
          files: {
            'package.json': { workspaces: ['packages/*'] },
            'packages/part/package.json': { name: `${name}-part` },
          },
        });
    }

    test.each([...IN_TRANSIT, ...(session.name === 'chromium' ? IN_CONTENT : [])])(
      '%s: each view names the service, shows no figure from it, and recovers by itself',
      async (fault) => {
        const runs = [];
        for (const probe of probes) {
          // OSV is given longer than the rest, by a timer of our own, so one browser shows that.
          if (fault === 'hang' && probe.name === 'osv' && session.name !== 'chromium') continue;
          const name = `${probe.name}-${fault}`;
          const match = { ...probe.match, [probe.name === 'osv' ? 'body' : 'path']: name };
          addPackage(name);
          runs.push({ ...probe, match, heal: session.standIn.fail(match, fault), name });
        }
        // A 429 pauses its service for all, so those whose services the others need go last.
        for (const run of runs.reverse()) run.page = await run.open(session, run.name);

        for (const { page, named, read, name, match, heal } of runs) {
          await page.bringToFront();
          const isExplained = (surface) => surface.state !== 'loading' && named.test(surface.text) && surface;
          const failing = await waitForSurface(
            page,
            isExplained,
            { timeout: 90_000 },
            `the message of ${name}`,
          );
          expect(read(failing), name).toBeUndefined();
          expect(failing.state, name).not.toBe('empty');
          expect(session.standIn.serviceRequests(match).length, name).toBeLessThanOrEqual(MOST_TRIES);
          heal();
        }
        for (const { page, read, truth, name } of runs) {
          await page.bringToFront();
          expect(await waitForSurface(page, read, { timeout: 90_000 }, `the recovery of ${name}`), name).toBe(
            truth,
          );
        }
      },
      400_000,
    );
  },
  { isolate: true },
);
