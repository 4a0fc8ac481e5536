import { afterAll, beforeAll, expect, test } from 'vitest';
import { chosenBrowsers } from '../../scripts/browsers/find.ts';
import { checkLive } from '../../scripts/live/check.ts';
import { parseSubjects } from '../../scripts/live/subjects.ts';
import { StandIn } from '../../scripts/stand-in/stand-in.ts';
import { npmProject } from '../../scripts/stand-in/world/npm-project.ts';
import { addPull } from '../../scripts/stand-in/world/pull.ts';

const subjects = parseSubjects('--package alpha --repo acme/alpha --user ann --org acme --pull 1'.split(' '));
let standIn: StandIn;

beforeAll(async () => {
  standIn = await StandIn.start();
  const dependencies = { '@acme/leaf': '^1.0.0' };
  const repository = standIn.world
    .addPackage({ name: '@acme/leaf' })
    .addPackage({
      name: 'alpha',
      maintainers: ['ann'],
      repository: 'acme/alpha',
      dependencies,
      readme: '# Alpha',
    })
    .addPackage({ name: 'user-of-alpha', dependencies: { alpha: '^1.0.0' } })
    .addOrg('acme')
    .addAdvisory({ id: 'GHSA-old', package: 'alpha', fixed: '0.5.0', severity: 'LOW' })
    .addProject({ repository: 'acme/alpha', stars: 3 })
    .addRepository({ repository: 'acme/alpha', files: { 'package.json': { name: 'alpha', dependencies } } });
  addPull(repository, { before: npmProject({}), after: npmProject({ alpha: '1.0.0' }) });
});
afterAll(() => standIn.close());

async function driftLines() {
  const lines = [];
  await checkLive(chosenBrowsers()[0], subjects, {
    print: (line) => lines.push(line),
    proxyPort: standIn.proxyPort,
  });
  expect(lines.length).toBeGreaterThan(25);
  return lines.filter((line) => line.startsWith('DRIFT'));
}

test('the live check finds no drift in services and pages that are as expected', async () => {
  expect(await driftLines()).toEqual([]);
});

test('it reports a reply of another shape, a field that is gone, and a lost anchor', async () => {
  standIn.reset();
  standIn.fail({ kind: 'versions' }, 'wrong-shape');
  standIn.world.addProject({ repository: 'acme/alpha', stars: 0 });
  standIn.world.addPage('https://www.npmjs.com/package/alpha', '<!doctype html><title>npm</title>');
  expect(await driftLines()).toEqual([
    expect.stringContaining('downloads: by version'),
    'DRIFT deps.dev: project: no stars',
    expect.stringMatching(/npm-package.*docked/),
  ]);
});
