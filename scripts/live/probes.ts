import { FailureError } from '@/utils/domain/failure/failure';
import { readTag } from '@/utils/domain/release-notes/tags';
import { dependencyGraph, publishTime, repositoryCounts } from '@/utils/sources/deps-dev';
import { lastYear, recentDays, versionCounts } from '@/utils/sources/downloads';
import { dependentListing } from '@/utils/sources/ecosystems';
import { recentUpdates } from '@/utils/sources/feed';
import { manifestTree, publicFile, repositoryIdentity } from '@/utils/sources/github';
import { releasePage } from '@/utils/sources/github-releases';
import { publishedFiles, publishedReadme } from '@/utils/sources/jsdelivr';
import { advisories, advisoryIds, advisoryRecord } from '@/utils/sources/osv';
import { ownerPackages, packageHistory, taggedRelease, versionList } from '@/utils/sources/registry';
import type { Resource, Send } from '@/utils/sources/resource';
import { searchPage } from '@/utils/sources/search';
import type { Subjects } from './subjects.ts';

export { headersOf } from '@/utils/sources/http/exchange';

/** What was checked, and what is wrong with it, if anything. */
export type Report = (what: string, drift: string | null) => void;

/** The sources know a 404 by this class, so it must come from the same load of the modules. */
export const notFound = (): Error => new FailureError({ kind: 'not-found', service: 'registry' });

/**
 * Asks each endpoint once, through the extension's own URLs and parsers. Those are lenient, so each reply is
 * also checked for the fields that would otherwise go missing without a word.
 */
export async function probeServices(subjects: Subjects, send: Send, report: Report): Promise<void> {
  async function probe<K, V>(
    what: string,
    resource: Resource<K, V>,
    keys: K[],
    needs: (value: V) => Record<string, unknown>,
  ): Promise<V | null> {
    try {
      const [value = null] = await resource.load(keys, send);
      const lacking = Object.entries(value === null ? { answer: null } : needs(value)).filter(
        ([, has]) => !has,
      );
      report(what, lacking.length > 0 ? `no ${lacking.map(([field]) => field).join(', ')}` : null);
      return value;
    } catch (error) {
      report(what, error instanceof Error ? error.message : String(error));
      return null;
    }
  }

  const { package: name, repo: repository } = subjects;
  const [owner = '', repo = ''] = repository.split('/');
  const some = (list: unknown[]): Record<string, unknown> => ({ items: list.length });

  const latest = await probe('registry: latest', taggedRelease, [{ name, version: 'latest' }], (release) => ({
    date: release.published,
    maintainers: release.maintainers.length,
    size: release.unpackedSize,
  }));
  const release = { name, version: latest?.version ?? '0.0.0' };
  await probe('registry: packument', packageHistory, [name], ({ latest, created }) => ({ latest, created }));
  await probe('registry: abbreviated packument', versionList, [name], ({ versions }) => some(versions));
  await probe('registry: packages of a user', ownerPackages, [subjects.user], some);
  await probe('registry: packages of an organisation', ownerPackages, [subjects.org], some);
  await probe('registry: feed', recentUpdates, [null], some);
  await probe('search', searchPage, [{ text: name, from: 0, size: 5 }], ({ hits: [hit] }) => ({
    downloads: hit?.estimate,
    date: hit?.published,
    dependents: hit?.dependents != null,
  }));

  const year = await probe('downloads: last year', lastYear, [name], ({ counts }) => ({
    year: counts.length >= 364,
  }));
  const both = [name, 'semver'].map((other) => ({ name: other, end: year?.end ?? '2026-01-01' }));
  await probe('downloads: bulk', recentDays, both, ({ counts }) => ({ counts: counts.some(Boolean) }));
  await probe('downloads: by version', versionCounts, [name], some);

  const known = await probe('OSV: query', advisories, [{ name, version: null }], ([first]) => ({
    ranges: first?.affected.some((entry) => entry.ranges.length + entry.versions.length),
  }));
  await probe('OSV: batch', advisoryIds, [release], () => ({}));
  await probe('OSV: record', advisoryRecord, [known?.[0]?.id ?? ''], ({ severity }) => ({ severity }));
  await probe('deps.dev: version', publishTime, [release], () => ({}));
  await probe('deps.dev: dependencies', dependencyGraph, [release], ([root]) => ({
    direct: root?.children.length,
  }));
  await probe('deps.dev: project', repositoryCounts, [{ owner, repo }], ({ stars }) => ({ stars }));
  await probe('ecosyste.ms: dependents', dependentListing, [{ name, page: 1 }], ({ entries }) => ({
    ...some(entries),
    version: entries.some(({ version }) => version),
    date: entries.some(({ published }) => published),
  }));
  const files = await probe('jsDelivr: files', publishedFiles, [release], ({ readme }) => ({ readme }));
  await probe(
    'jsDelivr: README',
    publishedReadme,
    [{ ...release, fileName: files?.readme ?? '' }],
    () => ({}),
  );
  await probe('GitHub: raw file', publicFile, [`${repository}/HEAD/package.json`], (text) => ({ text }));
  await probe('GitHub: repository', repositoryIdentity, [repository], ({ key }) => ({ key }));
  await probe('GitHub: tree', manifestTree, [{ repository, ref: 'HEAD' }], () => ({}));
  // A repository need not have releases, but those that it has must have these fields.
  await probe('GitHub: releases', releasePage, [{ repository, page: 1 }], (releases) =>
    releases.length === 0
      ? {}
      : {
          version: releases.some(({ tag }) => readTag(tag)),
          notes: releases.some(({ text }) => text),
          date: releases.some(({ published }) => published),
        },
  );
}
