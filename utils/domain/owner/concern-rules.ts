import { DAY } from '@/utils/lib/days';
import type { Finding, Severity } from '../advisories/advisory';
import type { Figures } from '../downloads/figures';
import type { UnusualRelease } from '../flags/table';
import { changeFlags } from '../flags/unusual-release';
import type { Release, VersionFacts } from '../package/release';
import { type Exposure, SHARE_FLOOR, totalOf, type VersionCount } from '../versions/exposure';
import { compareVersions, majorOf } from '../versions/versions';
import type { Concern, ConcernFacts } from './concern';

/** What the checks found out about a package. A rule whose evidence is absent raises no concern. */
export interface Evidence {
  latest: Release;
  /** Lowest first. */
  versions: VersionFacts[];
  unusual?: UnusualRelease | null;
  figures?: Figures | null;
  /** On the latest version, worst first. */
  findings?: Finding[];
  versionCounts?: VersionCount[];
  exposure?: Exposure | null;
  deprecatedDependencies?: string[];
  /** `repository` is `owner/repo` on GitHub, which has been shown to be the package's own. */
  issues?: { repository: string; open: number };
}

/** A concern's id is its kind plus `cause`, which defaults to the package's name. */
type Raised = ConcernFacts & { severity: number; cause?: string };
type Rule = (evidence: Evidence, now: number) => Raised | undefined;

const MUCH_USED = 5000;
const HIGH_EXPOSURE = 0.25;
const STEEP_FALL = -0.2;
const LONG_UNRELEASED = 730 * DAY;
const TIME_TO_UPGRADE = 28 * DAY;
const MANY_ISSUES = 50;
const ADVISORY_SEVERITY: Record<Severity, number> = { critical: 12, high: 9, moderate: 6, low: 4 };

const isMuchUsed = ({ figures }: Evidence): boolean => (figures?.week.total ?? 0) >= MUCH_USED;

const advisory: Rule = ({ latest, findings = [] }) => {
  const [worst, ...others] = findings;
  if (!worst) return undefined;
  const { malicious, severity } = worst;
  return {
    kind: malicious ? 'malware' : 'advisory',
    cause: [latest.name, ...findings.map((finding) => finding.id).sort()].join(' '),
    severity: malicious ? 100 : ADVISORY_SEVERITY[severity ?? 'moderate'],
    version: latest.version,
    worst,
    others: others.length,
  };
};

const deprecatedInUse: Rule = (evidence) => {
  const { latest, figures } = evidence;
  if (!latest.deprecated || !figures || !isMuchUsed(evidence)) return undefined;
  return {
    kind: 'deprecated-in-use',
    severity: 3,
    downloads: figures.week.total,
  };
};

const unusualRelease: Rule = ({ unusual }) =>
  unusual
    ? { kind: 'unusual-release', cause: `${unusual.name} ${unusual.version}`, severity: 80, unusual }
    : undefined;

const provenanceLost: Rule = ({ latest, versions, unusual }, now) => {
  const flags = changeFlags({ name: latest.name, versions }, latest, now);
  const flag = flags.find(({ kind }) => kind === 'provenance-lost');
  // An unusual release tells of it among its signals.
  if (!flag || unusual) return undefined;
  return {
    kind: 'provenance-lost',
    cause: `${latest.name} ${latest.version}`,
    severity: 5,
    flag,
  };
};

const exposure: Rule = ({ exposure, findings }) => {
  // If the latest version has an advisory, the advisory's own concern already covers this.
  if (!exposure?.share || exposure.share < HIGH_EXPOSURE || findings?.length) return undefined;
  return {
    kind: 'exposure',
    severity: 4,
    share: exposure.share,
  };
};

const deprecatedDependency: Rule = ({ latest, deprecatedDependencies: names = [] }) => {
  if (names.length === 0) return undefined;
  return {
    kind: 'deprecated-dependency',
    cause: [latest.name, ...names].join(' '),
    severity: 3,
    dependencies: names,
  };
};

const falling: Rule = ({ figures }) => {
  const change = figures?.relative28 ?? 0;
  // Size is judged by the best week. Otherwise a package that lost nearly all its users would be skipped.
  const bestWeek = Math.max(0, ...(figures?.spark ?? []).map((total) => total ?? 0));
  if (change > STEEP_FALL || bestWeek < SHARE_FLOOR) return undefined;
  return {
    kind: 'falling',
    severity: 3,
    change,
  };
};

const unreleased: Rule = (evidence, now) => {
  const { latest, versions } = evidence;
  const newest = versions.reduce((top, { published }) => Math.max(top, Date.parse(published ?? '') || 0), 0);
  if (!latest.published || !isMuchUsed(evidence) || now - newest < LONG_UNRELEASED) return undefined;
  return {
    kind: 'unreleased',
    severity: 2,
    lastRelease: newest,
  };
};

const oldMajor: Rule = ({ latest, versions, versionCounts = [] }, now) => {
  const major = majorOf(latest.version);
  const since = versions.find(({ version }) => majorOf(version) === major && !version.includes('-'));
  const total = totalOf(versionCounts);
  const behind = totalOf(
    versionCounts.filter(
      ({ version }) => majorOf(version) !== major && compareVersions(version, latest.version) < 0,
    ),
  );
  const isFresh = now - Date.parse(since?.published ?? '') < TIME_TO_UPGRADE;
  if (total < SHARE_FLOOR || behind * 2 <= total || isFresh) return undefined;
  return {
    kind: 'old-major',
    cause: `${latest.name} ${major}`,
    severity: 2,
    major,
    share: behind / total,
  };
};

const openIssues: Rule = ({ issues }) => {
  if (!issues || issues.open < MANY_ISSUES) return undefined;
  return {
    kind: 'open-issues',
    cause: issues.repository,
    severity: 1.5,
    ...issues,
  };
};

const UPKEEP = [provenanceLost, exposure, deprecatedDependency, falling, unreleased, oldMajor, openIssues];

export function concernsOf(evidence: Evidence, now: number): Concern[] {
  const { name, deprecated, repository } = evidence.latest;
  const week = evidence.figures?.week;
  // A week of which npm counted no day is unknown, and not 0.
  const weekly = week && week.missing < 7 ? week.total : null;
  // Nobody expects upkeep of a deprecated package.
  const rules = [advisory, unusualRelease, ...(deprecated ? [deprecatedInUse] : UPKEEP)];
  return rules
    .flatMap((rule) => rule(evidence, now) ?? [])
    .map(({ cause = name, ...raised }) => ({
      id: `${raised.kind} ${cause}`,
      name,
      repositoryUrl: repository?.url ?? null,
      weekly,
      ...raised,
    }));
}
