import * as v from 'valibot';
import { FailureError } from '@/utils/domain/failure/failure';
import { findingFlags } from '@/utils/domain/flags/flags';
import { dependencyRowOf } from '@/utils/domain/package/dependencies';
import { lookalikeOf, nearNames } from '@/utils/domain/package/similar-names';
import { LONGEST_SEARCH, SHORTEST_SEARCH } from '@/utils/domain/query/parse';
import { unique } from '@/utils/lib/lists';
import { MOST_ROWS } from '@/utils/protocol/messages';
import type { PackageQuestions } from '@/utils/protocol/package';
import { popularNames } from '@/utils/sources/popular-names';
import { searchPage } from '@/utils/sources/search';
import { readFindings, readFindingsInOneRequest } from '../advisories/findings';
import { readYear } from '../downloads/figures';
import { checkHistory } from '../flags/history';
import { type Handlers, packageNameParam, packageParams, versionParams, versionSpecParam } from '../handler';
import { findRelease, localFlags, readRelease, requirePublished, withPublishTime } from './release';
import { readRowFacts } from './row-facts';

const SEARCH_HITS = 25;
const MOST_NEAR_NAMES = 5;
const NAMES_AFTER = 60;
const packageSpec = v.object({ name: packageNameParam, version: v.nullable(versionSpecParam) });

export const packageHandlers: Handlers<PackageQuestions> = {
  package: {
    params: packageSpec,
    fromSites: true,
    isWorthSaving: ({ status }) => status === 'found',
    async answer({ name, version }, { reader, report }) {
      const found = await findRelease(reader, name, version);
      if (found.status !== 'found') return found;
      if (!found.release.published) report({ ...found, flags: await localFlags(reader, found.release) });
      const release = await withPublishTime(reader, found.release);
      return { status: 'found', release, flags: await localFlags(reader, release) };
    },
  },

  prefetchPackage: {
    params: packageSpec,
    fromSites: true,
    async answer({ name, version }, { reader, backend }) {
      if (!(await backend.settings()).widgets['npm-package']) return null;
      // The release is checked against the popular names, so they are indexed while the requests are out.
      setTimeout(async () => lookalikeOf(name, await popularNames()), NAMES_AFTER);
      await Promise.allSettled([readYear(reader, name), findRelease(reader, name, version)]);
      return null;
    },
  },

  advisories: {
    params: v.object({
      name: packageNameParam,
      version: versionSpecParam,
      isOnBudget: v.optional(v.boolean()),
    }),
    fromSites: true,
    async answer({ name, version, isOnBudget }, { reader }) {
      const found = await findRelease(reader, name, version);
      if (found.status !== 'found') throw new FailureError({ kind: 'not-found', service: 'registry' });
      // The widget has one request to spare, and an old version's date takes it.
      const read = isOnBudget && !found.release.published ? readFindingsInOneRequest : readFindings;
      const findings = await read(reader, found.release);
      return { findings, flags: findingFlags(findings) };
    },
  },

  historyCheck: {
    params: versionParams,
    fromSites: true,
    answer: async ({ name, version }, { reader }) =>
      checkHistory(reader, await requirePublished(readRelease(reader, name, version))),
  },

  rowFacts: {
    params: v.object({ packages: v.pipe(v.array(packageSpec), v.maxLength(MOST_ROWS)) }),
    fromSites: true,
    answer: ({ packages }, { reader, report }) => readRowFacts(reader.at('soon'), packages, report),
  },

  nearNames: {
    params: packageParams,
    fromSites: false,
    async answer({ name }, { reader }) {
      const popular = nearNames(name, await popularNames(), MOST_NEAR_NAMES);
      if (popular.length > 0 || name.length < SHORTEST_SEARCH || name.length > LONGEST_SEARCH) return popular;
      const page = await reader.at('soon').read(searchPage, { text: name, from: 0, size: MOST_NEAR_NAMES });
      return unique(page?.hits.map((hit) => hit.name) ?? []).filter((other) => other !== name);
    },
  },
  packageDependencies: {
    params: versionParams,
    fromSites: false,
    async answer({ name, version }, { reader }) {
      const release = await requirePublished(readRelease(reader, name, version));
      return {
        direct: release.dependencies.map(dependencyRowOf),
        peer: release.peerDependencies.map(dependencyRowOf),
        optional: release.optionalDependencies.map(dependencyRowOf),
      };
    },
  },
  packageDependents: {
    params: packageParams,
    fromSites: false,
    async answer({ name }, { reader }) {
      if (name.length < SHORTEST_SEARCH || name.length > LONGEST_SEARCH) return null;
      const page = await reader.at('soon').read(searchPage, { text: name, from: 0, size: SEARCH_HITS });
      return page?.hits.find((hit) => hit.name === name)?.dependents ?? null;
    },
  },
};
