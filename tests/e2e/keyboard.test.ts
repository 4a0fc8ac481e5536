import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'puppeteer-core';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { addFeatured } from '../../scripts/demo/world/featured.ts';
import { FLAGSHIP, MAINTAINER } from '../../scripts/demo/world/names.ts';
import { addOwners } from '../../scripts/demo/world/owners.ts';
import { addPullRequest, PULL_REQUEST_URL } from '../../scripts/demo/world/pull-request.ts';
import { inEachBrowser, waitForPackage, waitForState } from '../support/e2e.ts';
import { GITHUB } from '../support/github.ts';
import { openFileChooser, readFocus, tabAndEnter, tabBackTo, tabTo } from '../support/keyboard.ts';
import { waitForEffects, waitForText } from '../support/waits.ts';

const WEEKLY = { stats: ['weekly-downloads'] };

async function expectFocusShown(page: Page): Promise<void> {
  await expect.poll(() => readFocus(page)).toMatchObject({ hasRing: true });
}

inEachBrowser('by keyboard alone', (session) => {
  beforeAll(() => {
    for (const add of [addFeatured, addOwners, addPullRequest]) add(session.world);
  });

  test('star, “This is me” and snooze', async () => {
    const page = await session.openApp(`@${MAINTAINER}`);
    await page.waitForSelector('[data-attention=done] [data-concern]');
    await tabAndEnter(page, /^Watch @/);
    await page.waitForSelector('[data-star=owner][aria-pressed=true]');
    await page.keyboard.press('Space');
    await page.waitForSelector('[data-star=owner][aria-pressed=false]');
    await tabAndEnter(page, /^This is me/);
    await page.waitForSelector('.owner-me[aria-pressed=true]');
    await tabAndEnter(page, /^Snooze/);
    await waitForText(page, '1 snoozed');
    const next = await page.$eval('.attention-name', (link) => link.textContent);
    expect(await readFocus(page)).toEqual({ name: next, hasRing: true });
  });

  test('the focus goes to a view that replaces another, and to rows that are added', async () => {
    const page = await session.openApp('markdown');
    await waitForText(page, 'results');
    await tabAndEnter(page, /^quillfern\s*5/);
    await waitForPackage(page, FLAGSHIP, WEEKLY);
    await page.waitForSelector('main:focus');
    await tabAndEnter(page, /^Exposure$/);
    await waitForPackage(page, FLAGSHIP, { stats: ['exposure'] });
    await tabAndEnter(page, /^Show 50 more/);
    await tabAndEnter(page, /^Show \d+ more$/);
    await page.waitForSelector('#part-exposure tbody a:focus-visible');
  });

  test('zoom a chart while its release marks come, and reset it', async () => {
    const releases = session.standIn.hold({ kind: 'packument' });
    const page = await session.openApp('pkg:marrowmark');
    await waitForPackage(page, 'marrowmark', { stats: ['range-downloads'] });
    const label = await page.$eval('#downloads .plot', (plot) => plot.ariaLabel);
    await tabTo(page, new RegExp(`^${label}$`));
    await page.waitForSelector('[data-hint=keyboard]', { visible: true });
    await page.keyboard.down('Shift');
    await page.keyboard.press('PageUp');
    await page.keyboard.up('Shift');
    releases.release();
    await page.waitForSelector('.history-mark-tick');
    await waitForEffects(page);
    await page.keyboard.press('Enter');
    await waitForText(page, 'Reset zoom');
    await expectFocusShown(page);
    await tabBackTo(page, /^Reset zoom/);
    await page.keyboard.press('Enter');
    await page.waitForFunction(() => !location.search.includes('from='));
    expect(await readFocus(page)).toEqual({ name: '1 year', hasRing: true });
  });

  test('import a list, and take a star off', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'packglance-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, 'names.txt'), 'marrowmark\ninkbracken\n');
    const page = await session.open('app.html?view=watchlist');
    await waitForText(page, 'Import a file');
    await tabTo(page, /^Import a file/);
    const path = join(folder, 'names.txt');
    // Puppeteer cannot answer Firefox's file dialog.
    if (session.name === 'chromium') await (await openFileChooser(page)).accept([path]);
    else await (await page.$('input[type=file]')).uploadFile(path);
    await page.waitForSelector('[data-import-preview] h3:focus');
    await tabAndEnter(page, /^Import$/);
    await waitForPackage(page, 'marrowmark', WEEKLY);
    await expectFocusShown(page);
    await tabBackTo(page, /^Watch marrowmark/);
    await page.keyboard.press('Enter');
    await page.waitForSelector('[data-star][aria-label="Watch marrowmark"][aria-pressed=true]', {
      hidden: true,
    });
    await expectFocusShown(page);
  });

  test('unfold and copy a pull request’s changes', async () => {
    const page = await session.open(PULL_REQUEST_URL);
    await waitForState(page, 'ready');
    await tabAndEnter(page, /^\d+ added/);
    await waitForPackage(page, 'tintwhistle', { flags: ['malicious'] });
    await tabAndEnter(page, /^Copy as Markdown/);
    await expect.poll(() => readFocus(page)).toEqual({ name: 'Copied', hasRing: true });
  });

  test('give consent, and withdraw it', async () => {
    session.world.github.signedIn = true;
    const files = { 'package.json': { name: FLAGSHIP } };
    session.world.addRepository({ repository: 'acme/secret', private: true, files });
    const page = await session.open(`${GITHUB}/acme/secret`);
    await waitForText(page, 'Look up');
    await tabTo(page, /^Remember/);
    await page.keyboard.press('Space');
    await tabBackTo(page, /^Look up/);
    await page.keyboard.press('Enter');
    await waitForState(page, 'ready');
    await expectFocusShown(page);

    const settings = await session.open('app.html?view=settings');
    await waitForText(settings, 'acme/secret');
    await tabAndEnter(settings, /^Withdraw/);
    await waitForText(settings, 'You have not chosen');
    await expectFocusShown(settings);
  });
});
