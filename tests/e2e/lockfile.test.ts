import type { Page } from 'puppeteer-core';
import { beforeAll, expect, test } from 'vitest';
import { dropFiles } from '../../scripts/browsers/drop-files.ts';
import { npmProject } from '../../scripts/stand-in/world/npm-project.ts';
import { audit } from '../support/audit.ts';
import { inEachBrowser, waitForPackage, waitForState, waitForSurface } from '../support/e2e.ts';
import { auditWidget, GITHUB } from '../support/github.ts';
import { click, endEarlierRequests, press, waitForText } from '../support/waits.ts';

const inWidget = (selector: string) => `packglance-widget >>> ${selector}`;

const YARN_LOCK = `# yarn lockfile v1

webhost@^1.0.0:
  version "1.0.0"
  dependencies:
    bodyreader "^2.0.0"
    quiet "^1.0.0"

bodyreader@^2.0.0:
  version "2.0.0"

quiet@^1.0.0:
  version "1.0.0"

stylewarden@^1.0.0:
  version "1.0.0"
  dependencies:
    paintpot "^5.0.0"

paintpot@^5.0.0:
  version "5.0.1"
`;
const APP = {
  'package.json': { private: true, workspaces: ['apps/*'], devDependencies: { stylewarden: '^1.0.0' } },
  'apps/web/package.json': { private: true, dependencies: { webhost: '^1.0.0' } },
  'yarn.lock': YARN_LOCK,
};
const LINE = '5 packages 1 malicious 2 vulnerable 1 not on npm';

/** The flagged rows, once each has its clean version. */
async function flaggedOn(page: Page) {
  const rows = await waitForSurface(
    page,
    ({ packages }) => packages.filter(({ text }) => text.includes('clean version')).length === 3 && packages,
  );
  return rows.map(({ name, stats, flags }) => `${name}@${stats.version} ${flags[0]}`);
}
const FLAGGED = ['paintpot@5.0.1 malicious', 'bodyreader@2.0.0 vulnerable', 'webhost@1.0.0 vulnerable'];

inEachBrowser('locked versions', (session) => {
  beforeAll(() => {
    const { world } = session;
    world.addPackage(
      { name: 'webhost', versions: ['1.0.0', '1.1.0', '1.2.0'] },
      { name: 'bodyreader', versions: ['2.0.0', '2.0.1', '2.1.0'] },
      { name: 'quiet', deprecated: 'No longer needed.' },
      { name: 'stylewarden' },
      { name: 'paintpot', versions: ['5.0.0', '5.0.2'] },
    );
    world.addAdvisory(
      { id: 'GHSA-webhost', package: 'webhost', fixed: '1.1.0', severity: 'LOW' },
      { id: 'GHSA-bodyreader', package: 'bodyreader', fixed: '2.0.1' },
      { id: 'MAL-paintpot', package: 'paintpot', versions: ['5.0.1'] },
    );
    world.addRepository({ repository: 'acme/app', files: APP });
    world.addRepository({ repository: 'acme/secret', files: APP, private: true });
    world.github.signedIn = true;
  });

  test('a package.json is judged by its root’s lockfile, whose page checks the rest', async () => {
    const { standIn } = session;
    const page = await session.open(`${GITHUB}/acme/app/blob/main/apps/web/package.json`);
    await waitForText(page, '1 dependency 1 vulnerable 1 outdated locked in yarn.lock');
    await click(page, inWidget('[data-expand]'));
    await waitForText(page, "An update is enough: it installs 1.2.0. yarn add 'webhost@^1.2.0'");
    expect((await waitForPackage(page, 'webhost')).stats.version).toBe('1.0.0');
    expect(await auditWidget(page)).toEqual([]);

    await page.setViewport({ width: 1280, height: 800 });
    await Promise.all([page.waitForNavigation(), page.click(inWidget('.manifest-basis a'))]);
    const closed = await waitForSurface(
      page,
      (surface) => surface.text.includes(`${LINE} 4 checked for other flags`) && surface,
      { widget: 'github-lockfile' },
    );
    expect(closed).toMatchObject({ stats: { 'package-count': '5' }, packages: [] });
    expect(standIn.requests({ service: 'registry', path: 'quiet' })).toEqual([]);

    await page.focus(inWidget('[data-expand]'));
    await page.keyboard.press('Enter');
    expect(await flaggedOn(page)).toEqual(FLAGGED);
    expect((await waitForPackage(page, 'paintpot')).text).toMatch(
      /Via stylewarden · development only .* Nearest clean version: 5\.0\.2/,
    );
    expect(
      await page.$eval(inWidget('[data-package="bodyreader"]'), (row) => row.getAttribute('data-via')),
    ).toBe('webhost');
    await page.keyboard.press('Tab');
    await page.keyboard.type('quie');
    expect((await waitForPackage(page, 'quiet', { flags: ['deprecated'] })).text).toContain('Via webhost');
    await click(page, inWidget('input[value="all"]'));
    await waitForSurface(page, ({ packages }) => packages.length === 5);
    expect(await auditWidget(page)).toEqual([]);
  });

  test('a repository that publishes nothing offers the check, and reads the lockfile only then', async () => {
    const page = await session.open(`${GITHUB}/acme/app`);
    await waitForText(page, 'Check the lockfile');
    expect(session.standIn.requests({ path: 'yarn.lock' })).toEqual([]);
    await page.focus(inWidget('.repo-offer button'));
    await page.keyboard.press('Enter');
    expect(await flaggedOn(page)).toEqual(FLAGGED);
    expect((await waitForState(page, 'ready')).text).toContain(`yarn.lock ${LINE}`);
    await page.keyboard.press('Tab');
    expect(await page.$(inWidget('[data-expand]:focus'))).not.toBeNull();
    expect(await auditWidget(page)).toEqual([]);
  });

  test('nothing of a private or a dropped lockfile is sent before the click', async () => {
    await endEarlierRequests(session);
    const { standIn } = session;
    const hosted = await session.open(`${GITHUB}/acme/secret/blob/main/yarn.lock`);
    await waitForState(hosted, 'empty');
    const popup = await session.openPopup();
    await waitForState(popup);
    await dropFiles(popup, { 'yarn.lock': YARN_LOCK });
    expect((await waitForState(popup, 'empty')).text).toContain('the names and versions of 5 packages');
    expect([...standIn.serviceRequests(), ...standIn.requests({ kind: 'raw' })]).toEqual([]);

    await press(popup, 'Look up');
    expect(await flaggedOn(popup)).toEqual(FLAGGED);
    expect(await audit(session, popup)).toEqual([]);
    // The click was for that file alone.
    await dropFiles(popup, { 'yarn.lock': 'other@1:\n  version "1.0.0"\n' });
    await waitForText(popup, 'the names and versions of 1 package ');
    expect(standIn.serviceRequests().filter(({ path, body }) => `${path}${body}`.includes('other'))).toEqual(
      [],
    );

    await hosted.bringToFront();
    await click(hosted, inWidget('.consent button'));
    await waitForText(hosted, LINE);
  });

  session.testOnce('the app takes a lockfile by keyboard, and says why it refuses one', async () => {
    const page = await session.open('app.html?view=lockfile');
    // The driver sees no file dialog on an extension's page in Firefox, so the page plays the dialog.
    const choose = async (text: string) => {
      await page.$eval(
        'input[type="file"]',
        (input, content) =>
          input.addEventListener(
            'click',
            (event) => {
              event.preventDefault();
              const chosen = new DataTransfer();
              chosen.items.add(new File([content], 'yarn.lock'));
              input.files = chosen.files;
              input.dispatchEvent(new Event('change'));
            },
            { once: true },
          ),
        text,
      );
      await page.focus('[data-choose]');
      await page.keyboard.press('Enter');
    };
    await waitForState(page, 'empty');
    await choose(`<<<<<<< HEAD\n${YARN_LOCK}`);
    expect((await waitForState(page, 'error')).text).toContain(
      'yarn.lock: The file has a merge conflict marker on line 1.',
    );
    await choose(YARN_LOCK);
    await waitForText(page, 'has sent nothing');
    expect(await audit(session, page)).toEqual([]);
    await press(page, 'Look up');
    expect(await flaggedOn(page)).toEqual(FLAGGED);
  });

  session.testOnce('2,500 packages go to OSV in batches, and a failure is never called clean', async () => {
    const { world, standIn } = session;
    const deep = Object.fromEntries(Array.from({ length: 2499 }, (_, at) => [`deep-${at}`, '1.0.0']));
    world.addPackage({ name: 'top' });
    world.addRepository({ repository: 'acme/large', files: npmProject({ top: '1.0.0' }, deep) });
    const healFile = standIn.fail({ kind: 'raw', path: 'package-lock.json' }, 500);
    const healOsv = standIn.fail({ service: 'osv' }, 'wrong-shape');
    const page = await session.open(`${GITHUB}/acme/large/blob/main/package-lock.json`);
    expect((await waitForState(page, 'error')).text).toContain('The lockfile was not checked. GitHub');
    healFile();
    await click(page, inWidget('.notice button'));
    await waitForText(page, '2,500 packages advisories not checked 1 checked for other flags');
    healOsv();
    await click(page, inWidget('.notice button'));
    await waitForText(page, '2,500 packages none malicious or vulnerable 1 checked for other flags');
    const sizes = standIn
      .serviceRequests({ kind: 'querybatch' })
      .map(({ body }) => JSON.parse(body).queries.length);
    expect(sizes.filter((size) => size > 1 && size < 499)).toEqual([]);
    expect(standIn.requests({ service: 'registry', path: 'deep-' })).toEqual([]);
  });
});
