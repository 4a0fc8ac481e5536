import { marked } from 'marked';
import { describe, expect, test } from 'vitest';
import { reviewAsMarkdown } from '@/components/pull/markdown';
import { checkedText, countChanges, countsText, verdictText } from '@/components/pull/summary';
import { licenceKeyOf } from '@/utils/domain/package/licence';
import { finding, kindsOf, project, reviewsOf } from './support';

const update = async (releases = {}, findings = {}, to: unknown = '1.1.0') =>
  (await reviewsOf(project({ a: '1.0.0' }), project({ a: to }), releases, findings))[0];
const versions = (old, next) => ({ 'a@1.0.0': keyed(old), 'a@1.1.0': keyed(next) });
const keyed = (facts) => (facts?.license ? { ...facts, licenceKey: licenceKeyOf(facts.license) } : facts);

describe('flags', () => {
  test('an ordinary update raises none', async () => {
    expect(await update(versions({}, { unpackedSize: 1500 }))).toMatchObject({
      flags: [],
      isChecked: true,
      sizeChange: 500,
    });
  });

  test.each([
    ['deprecated', {}, { deprecated: 'Use b.' }],
    ['install-script', {}, { installScripts: ['postinstall'] }],
    [
      'install-script',
      { installScripts: ['postinstall'] },
      { installScripts: ['preinstall', 'postinstall'] },
    ],
    ['provenance-lost', { provenance: true }, {}],
    ['new-release', {}, { published: '2026-06-07T13:00:00Z' }],
    ['licence-changed', {}, { license: 'BUSL-1.1' }],
    ['licence-changed', { license: 'MIT OR ISC' }, { license: 'MIT AND ISC' }],
    ['integrity-mismatch', {}, { integrity: 'sha512-other' }],
  ])('%s, from %j to %j', async (kind, old, next) => {
    expect(kindsOf(await update(versions(old, next)))).toEqual([kind]);
  });

  test.each([
    [{ deprecated: 'Old.' }, { deprecated: 'Still old.' }],
    [{ installScripts: ['postinstall'] }, { installScripts: ['postinstall'] }],
    [{}, { provenance: true }],
    [{}, { published: '2026-06-07T11:00:00Z' }],
    [{ license: '(MIT OR ISC)' }, { license: 'isc or mit' }],
    [{ license: null }, { license: 'MIT' }],
    [{}, { integrity: 'sha1-other' }],
  ])('none from %j to %j', async (old, next) => {
    expect(kindsOf(await update(versions(old, next)))).toEqual([]);
  });

  test('an advisory is introduced, fixed, or neither', async () => {
    const review = await update(
      {},
      versions([finding('OLD'), finding('BOTH')], [finding('BOTH'), finding('NEW')]),
    );
    expect(review).toMatchObject({ introduced: [{ id: 'NEW' }], fixed: [{ id: 'OLD' }] });
    expect(kindsOf(review)).toEqual(['vulnerable']);
  });

  test('a removal fixes, unless that version stays in the lockfile', async () => {
    const findings = { 'a@1.0.0': [finding('OLD')] };
    const [removed] = await reviewsOf(project({ a: '1.0.0' }), project({}), {}, findings);
    expect(removed).toMatchObject({ fixed: [{ id: 'OLD' }], flags: [], sizeChange: -1000 });

    const after = project({ a: '1.1.0' });
    after['package-lock.json'].packages['node_modules/b/node_modules/a'] = { version: '1.0.0' };
    expect((await reviewsOf(project({ a: '1.0.0' }), after, {}, findings))[0].fixed).toEqual([]);
  });

  test('malware shows even when npm has removed it, or the old version had it', async () => {
    const malware = [finding('MAL-1', { malicious: true })];
    expect(kindsOf(await update(versions({}, null), versions(malware, malware)))).toEqual([
      'malicious',
      'unpublished',
    ]);
  });

  test('only a new name is a look-alike', async () => {
    const added = await reviewsOf(project({}), project({ lodahs: '1.0.0', lodash: '1.0.0' }));
    expect(added.map(kindsOf)).toEqual([['lookalike'], []]);
    expect(
      (await reviewsOf(project({ lodahs: '1.0.0' }), project({ lodahs: '1.1.0' }))).map(kindsOf),
    ).toEqual([[]]);
  });

  test('a hash that changes under the same version is flagged, unless it becomes the registry’s', async () => {
    const [good, bad] = [
      project({ a: '1.0.0' }),
      project({ a: { version: '1.0.0', integrity: 'sha512-bad' } }),
    ];
    expect((await reviewsOf(good, bad)).map(kindsOf)).toEqual([['integrity-mismatch']]);
    expect((await reviewsOf(good, bad, { 'a@1.0.0': undefined })).map(kindsOf)).toEqual([
      ['integrity-mismatch'],
    ]);
    expect((await reviewsOf(bad, good)).map(kindsOf)).toEqual([[]]);
  });

  test('the lockfile’s word on scripts counts until the registry answers', async () => {
    const to = { version: '1.1.0', hasInstallScript: true };
    expect(kindsOf(await update(versions(undefined, undefined), {}, to))).toEqual(['install-script']);
  });

  test('a range is judged by the version that it installs today', async () => {
    const side = (range) => ({ 'package.json': { dependencies: { a: range } } });
    const releases = { 'a@^1.0.0': { version: '1.9.0' }, 'a@^2.0.0': { version: '2.3.0' } };
    const [review] = await reviewsOf(side('^1.0.0'), side('^2.0.0'), releases, {
      'a@2.3.0': [finding('NEW')],
    });
    expect([kindsOf(review), review.isChecked]).toEqual([['vulnerable'], true]);
  });
});

describe('other registries', () => {
  const at = (version, host = 'npm.corp.test') => ({ version, host });

  test('a private package is not judged by the public one of its name', async () => {
    const [review] = await reviewsOf(
      project({ lodash: at('1.0.0') }),
      project({ lodash: at('1.1.0') }),
      { 'lodash@1.1.0': { integrity: 'sha512-public', deprecated: 'Public.' } },
      { 'lodash@1.1.0': [finding('MAL-1', { malicious: true })] },
    );
    expect(review).toMatchObject({ flags: [], isChecked: false, isOnNpm: false, release: null });
  });

  test('a popular package from a mirror is checked when its hash is npm’s', async () => {
    const findings = { 'lodash@1.1.0': [finding('NEW')] };
    const [review] = await reviewsOf(
      project({ lodash: at('1.0.0') }),
      project({ lodash: at('1.1.0') }),
      {},
      findings,
    );
    expect([kindsOf(review), review.isChecked]).toEqual([['vulnerable'], true]);
  });

  test('a new host is flagged, and so is a private package that turns public', async () => {
    expect(kindsOf(await update({}, {}, at('1.1.0')))).toEqual(['foreign-source']);
    const [review] = await reviewsOf(project({ a: at('1.0.0') }), project({ a: '99.0.0' }));
    expect(review.flags).toMatchObject([{ kind: 'foreign-source', label: 'Source changed' }]);
  });
});

describe('the summary', () => {
  test.each([
    ['the registry has not answered', versions({}, undefined), {}],
    ['the old version is not known yet', versions(undefined, { installScripts: ['install'] }), {}],
    ['OSV has not answered', {}, versions([finding('OLD')], undefined)],
  ])('is not clear while %s', async (_, releases, findings) => {
    const review = await update(releases, findings);
    const tally = countChanges([review]);
    expect([verdictText(tally, true), checkedText(tally), review.fixed]).toEqual([
      null,
      '0 of 1 checked',
      [],
    ]);
  });

  test('is not clear for a version that npm lacks, or beside a file that was not read', async () => {
    const absent = countChanges([await update(versions({}, null))]);
    expect([verdictText(absent, true), checkedText(absent)]).toEqual(['1 needs a look', '0 of 1 checked']);
    const clean = countChanges([await update()]);
    expect([verdictText(clean, true), verdictText(clean, false)]).toEqual(['nothing flagged', null]);
  });

  test('ranks the most serious first', async () => {
    const reviews = await reviewsOf(
      project({ patch: '1.0.0', major: '1.0.0', gone: '1.0.0' }),
      project({
        patch: '1.0.1',
        major: '2.0.0',
        fresh: '1.0.0',
        low: '1.0.0',
        critical: '1.0.0',
        worm: '1.0.0',
      }),
      { 'fresh@1.0.0': { published: '2026-06-10T00:00:00Z' } },
      {
        'low@1.0.0': [finding('A', { severity: 'low' })],
        'critical@1.0.0': [finding('B', { severity: 'critical' })],
        'worm@1.0.0': [finding('MAL-1', { malicious: true })],
      },
    );
    expect(reviews.map(({ row }) => row.name).join(' ')).toBe('worm critical low fresh major patch gone');
    expect(countsText(countChanges(reviews))).toBe('4 added, 2 changed, 1 removed');
    expect(verdictText(countChanges(reviews), true)).toBe('3 need a look, 1 malicious');
  });
});

describe('Markdown', () => {
  const markdown = (reviews, problems = []) =>
    reviewAsMarkdown({ reviews, problems, isComplete: true, head: 'abcdef0123' });

  test('gives the line and the rows', async () => {
    const text = markdown([await update({}, versions([finding('OLD')], []))]);
    expect(text).toContain(
      '**Dependencies at abcdef0:** 1 changed; nothing flagged; fixes 1 advisory; 1 of 1 checked.',
    );
    expect(text).toContain('| `a` | `1.0.0` → `1.1.0` | minor | Fixes OLD |');
  });

  test('keeps package text as text', async () => {
    const deprecated = '<img src=x> | [a](https://x.test) **b** `c`\n\n# d @team #12 www.x.test me@x.test \\';
    const text = markdown(
      [await update(versions({}, { deprecated }))],
      [{ path: '`<b>|', message: deprecated }],
    );
    const tags = [...(marked.parse(text) as string).matchAll(/<(\w+)/g)].map(([, tag]) => tag);
    expect(new Set(tags)).toEqual(
      new Set(['p', 'strong', 'table', 'thead', 'tr', 'th', 'tbody', 'td', 'code']),
    );
    expect(tags.filter((tag) => tag === 'td')).toHaveLength(4);
    expect(text).not.toMatch(/@team|#12/);
    expect(marked.parse(text)).toContain('&lt;img src=x&gt; | [a]');
  });

  test('fits a comment, and says what it left out', { timeout: 60_000 }, async () => {
    const many = Object.fromEntries(
      Array.from({ length: 2000 }, (_, at) => [`a-long-package-name-${at}`, '1.0.0']),
    );
    const text = markdown(await reviewsOf(project({}), project(many)));
    expect(text.length).toBeLessThan(65_536);
    expect(text).toMatch(/\d+ more did not fit/);
  });
});

test('a review on old data does not say "nothing flagged", and says why', async () => {
  const report = {
    reviews: [await update(versions({}, {}))],
    problems: [],
    isComplete: true,
    head: 'abcdef0',
  };
  expect(reviewAsMarkdown(report)).toContain('nothing flagged');
  expect(reviewAsMarkdown({ ...report, isStale: true })).not.toContain('nothing flagged');
  expect(reviewAsMarkdown({ ...report, isStale: true })).toContain('older data');
});
