import type { Finding } from '@/utils/domain/advisories/advisory';
import { advisoryUrl } from '@/utils/domain/advisories/advisory-url';
import type { DependentsFilter } from '@/utils/domain/dependents/filter';
import type { FlagKind, Tone } from '@/utils/domain/flags/table';
import type { Concern } from '@/utils/domain/owner/concern';
import { diffQuery, packageQuery } from '@/utils/domain/query/build';
import { formatAge, formatCount, formatShare } from '@/utils/lib/format';

const MOST_NAMED = 3;

export interface ConcernText {
  label: string;
  /** A flag where the entry is about the latest version itself. It then has that flag's tone. */
  mark: { flag: FlagKind } | { tone: Tone };
  reason: string;
  /** Where the user can act on it: a web page, or a query in the app, perhaps at its dependents. */
  action: { label: string } & ({ url: string } | { query: string; dependents?: DependentsFilter });
}

export function concernText(concern: Concern, now: number = Date.now()): ConcernText {
  const { name, repositoryUrl } = concern;
  const inApp = (label: string): ConcernText['action'] => ({ label, query: packageQuery(name) });
  const toDependents = (label: string, dependents: DependentsFilter): ConcernText['action'] => ({
    label,
    query: packageQuery(name),
    dependents,
  });
  const inRepository = (label: string): ConcernText['action'] =>
    repositoryUrl ? { label, url: repositoryUrl } : inApp('See the package');

  switch (concern.kind) {
    case 'malware':
    case 'advisory':
      return advisoryText(concern.version, concern.worst, concern.others);
    case 'unusual-release': {
      const { version, lastUsual } = concern.unusual;
      return {
        label: 'Unusual release',
        mark: { flag: 'unusual-release' },
        reason: `If you did not expect ${version}, deprecate it and check who can publish. The last usual version is ${lastUsual}.`,
        action: { label: 'See what changed', query: diffQuery(name, lastUsual, version) },
      };
    }
    case 'provenance-lost':
      return {
        label: concern.flag.label,
        mark: { flag: concern.flag.kind },
        reason: concern.flag.reason,
        action: inRepository('Check how it was published'),
      };
    case 'exposure':
      return {
        label: 'High exposure',
        mark: { tone: 'warning' },
        reason: `${formatShare(concern.share)} of last week’s downloads went to versions that are deprecated or under an advisory.`,
        action: toDependents('See who is stuck', 'stuck'),
      };
    case 'deprecated-in-use':
      return {
        label: 'Deprecated, still used',
        mark: { flag: 'deprecated' },
        reason: `It is deprecated, but was still downloaded ${formatCount(concern.downloads)} times last week.`,
        action: toDependents('See who depends on it', 'stuck'),
      };
    case 'deprecated-dependency':
      return {
        label: 'Deprecated dependency',
        mark: { tone: 'warning' },
        reason: dependenciesReason(concern.dependencies),
        action: inRepository('Open the repository'),
      };
    case 'falling':
      return {
        label: 'Falling',
        mark: { tone: 'warning' },
        reason: `Downloads fell ${formatShare(-concern.change)} in four weeks, against npm as a whole.`,
        action: inApp('See the downloads'),
      };
    case 'unreleased':
      return {
        label: 'Long unreleased',
        mark: { tone: 'note' },
        reason: `It is much used, but its last release was ${formatAge(concern.lastRelease, now)}.`,
        action: inRepository('Open the repository'),
      };
    case 'old-major':
      return {
        label: 'Stuck on an old major',
        mark: { tone: 'note' },
        reason: `${formatShare(concern.share)} of last week’s downloads went to majors older than ${concern.major}.x.`,
        action: toDependents('See who is behind', 'behind'),
      };
    case 'open-issues':
      return {
        label: 'Many open issues',
        mark: { tone: 'note' },
        reason: `${concern.repository} has ${formatCount(concern.open)} open issues and pull requests.`,
        action: { label: 'Open the issues', url: `https://github.com/${concern.repository}/issues` },
      };
  }
}

const andMore = (count: number): string => (count > 0 ? ` and ${formatCount(count)} more` : '');

function advisoryText(version: string, worst: Finding, others: number): ConcernText {
  const { id, malicious, severity, summary, fixed } = worst;
  const what = malicious ? `reported as malware by ${id}` : `under ${id}${severity ? ` (${severity})` : ''}`;
  const why = summary && !malicious ? `: ${summary.replace(/\.$/, '')}` : '';
  return {
    label: malicious ? 'Malware' : 'Advisory',
    mark: { flag: malicious ? 'malicious' : 'vulnerable' },
    reason: `The latest version, ${version}, is ${what}${andMore(others)}${why}.${fixed ? ` Fixed in ${fixed}.` : ''}`,
    action: { label: 'Read the advisory', url: advisoryUrl(id) },
  };
}

function dependenciesReason(names: readonly string[]): string {
  const named = `${names.slice(0, MOST_NAMED).join(', ')}${andMore(names.length - MOST_NAMED)}`;
  return `It depends on ${named}, which ${names.length > 1 ? 'are' : 'is'} deprecated.`;
}
