import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import type { VersionSpec } from '../../scripts/stand-in/world/specs.ts';
import { tarballOf, tarOf } from '../../scripts/stand-in/world/tar.ts';
import { audit } from '../support/audit.ts';
import { readFiles, readLines } from '../support/diff.ts';
import { inEachBrowser, waitForState } from '../support/e2e.ts';
import { press, waitForText } from '../support/waits.ts';

const TARBALL = { kind: 'tarball' };
const USUAL = ['changed index.js', 'changed package.json'];

inEachBrowser('two versions, when something is wrong', (session) => {
  let count = 0;
  function openPair(second: Partial<VersionSpec> = {}) {
    const name = `faulty-${++count}`;
    session.world.addPackage({
      name,
      versions: [
        { version: '1.0.0', files: { 'index.js': 'one\n' } },
        { version: '1.1.0', files: { 'index.js': 'two\n' }, license: 'ISC', ...second },
      ],
    });
    return session.openApp(`${name}@1.0.0..1.1.0`);
  }

  async function expectRefusal(page, message: string) {
    await waitForText(page, message);
    await page.waitForSelector('[data-fact="license"]');
    expect(await page.$('[data-file]')).toBeNull();
  }

  test('a tarball that does not fit its hash shows no files, and the facts stand', async () => {
    session.standIn.fail((request) => request.path.endsWith('1.1.0.tgz'), 'cut-off', 1);
    const page = await openPair();
    await expectRefusal(page, '@1.1.0 does not match the registry’s SHA-512 hash');
    await press(page, 'Retry');
    expect(await readFiles(page)).toEqual(USUAL);
  });

  test.each([
    [500, 'The npm registry failed (HTTP 500)'],
    [429, 'asks for a pause'],
    [404, 'has no tarball for it'],
    ['drop', 'The npm registry'],
  ] as const)('a download that ends in %s names the cause', async (fault, message) => {
    session.standIn.fail(TARBALL, fault);
    await expectRefusal(await openPair(), message);
  });

  session.testOnce('the files stand when OSV, the provenance and the list of versions fail', async () => {
    for (const match of [{ service: 'osv' }, { kind: 'attestations' }, { kind: 'abbreviated' }])
      session.standIn.fail(match, 'wrong-shape');
    const page = await openPair({ provenance: true });
    expect(await readFiles(page)).toEqual(USUAL);
    for (const lead of [
      'Advisories not checked.',
      'Its commit is not known.',
      'Other versions are not listed.',
    ])
      await waitForText(page, lead);
    await session.screenshot(page, 'diff-faults');
  });

  session.testOnce('a version that is gone leaves the pickers', async () => {
    session.world.addPackage({ name: 'thinned', versions: ['1.0.0', '1.0.2'] });
    const page = await session.openApp('thinned@1.0.0..1.0.1');
    expect((await waitForState(page, 'empty')).text).toContain('none that matches “1.0.1”');
    await page.waitForSelector('option::-p-text(1.0.2)');
    await page.select('select[name="to"]', '1.0.2');
    expect(await readFiles(page)).toEqual(['changed package.json']);
    expect((await waitForState(await session.openApp('absent@1..2'), 'empty')).text).toContain(
      'No such package',
    );
  });

  test('a download can be cancelled, and started again', async () => {
    const hold = session.standIn.hold(TARBALL);
    const page = await openPair();
    await hold.arrived;
    await press(page, 'Cancel');
    await waitForText(page, 'Cancelled.');
    hold.release();
    await press(page, 'Start again');
    expect(await readFiles(page)).toEqual(USUAL);
  });

  test('a download of over 20 MB waits for a click, and shows its progress', async () => {
    const page = await openPair({
      tarball: gzipSync(tarOf([{ name: 'package/noise', content: randomBytes(21e6) }]), { level: 0 }),
    });
    await expectRefusal(page, 'takes a download of 21 MB');
    await session.screenshot(page, 'diff-asking');
    expect(await audit(session, page)).toEqual([]);

    session.standIn.network = { bytesPerSecond: 100_000 };
    await press(page, 'Download 21 MB');
    await page.waitForFunction(() => /Downloading [1-9].* of 21 MB/.test(document.body.textContent));
    await press(page, 'Cancel');
    session.standIn.network = {};
    await press(page, 'Start again');
    expect(await readFiles(page)).toContain('added noise');
    await waitForText(page, 'over the limit of 16 MB');
  });

  session.testOnce.each([
    ['100 MB packed', () => ({ tarball: new Uint8Array(100_000_001) })],
    ['500 MB unpacked', () => ({ size: 500_000_001 })],
    ['500 MB unpacked', () => ({ tarball: tarballOf([{ name: 'package/huge', size: 2e9 }]) })],
    [
      '50,000 files',
      () => ({ tarball: tarballOf(Array.from({ length: 50_001 }, (_, at) => ({ name: `package/${at}` }))) }),
    ],
  ])('a version of over %s is refused by that name', async (limit, second) => {
    await expectRefusal(await openPair(second()), `@1.1.0 is over the limit of ${limit}.`);
  });

  test('an odd tarball shows what npm would install', async () => {
    const deep = `${'folder/'.repeat(20)}file.txt`;
    const tarball = tarballOf([
      { name: 'other/index.js', content: 'a decoy\n' },
      { name: 'other/index.js', content: 'one\r\n' },
      { name: `other/${deep}`, content: 'deep', longName: 'gnu' },
      { name: 'other/link.js', type: '2', linkTo: 'index.js' },
    ]);
    const page = await openPair({ tarball });
    expect(await readFiles(page)).toEqual([`added ${deep}`, 'changed index.js', 'removed package.json']);
    expect(await readLines(page, deep)).toEqual(['+deep']);
    await waitForText(page, 'No line differs. Line ends went from LF to CRLF.');
    await waitForText(page, 'holds “index.js” more than once');
    await waitForText(page, 'outside the package: “link.js”');
  });

  test('damaged gzip with a true hash is named as such', async () => {
    const tarball = gzipSync(tarOf([{ name: 'package/a', content: randomBytes(9000) }])).subarray(0, 4000);
    await expectRefusal(await openPair({ tarball }), '@1.1.0 cannot be unpacked');
  });
});
