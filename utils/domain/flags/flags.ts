import { DAY, HOUR } from '@/utils/lib/days';
import { formatCount, plural } from '@/utils/lib/format';
import type { Finding, Severity } from '../advisories/advisory';
import type { LicensedVersion } from '../package/licence';
import type { Release, VersionFacts } from '../package/release';
import type { Flag } from './table';

const NEW_FOR = 3 * DAY;
export const RECENT_FOR: number = 30 * DAY;
const MOST_NAMED = 3;

export function isNewRelease(published: string | null, now: number): boolean {
  const age = now - Date.parse(published ?? '');
  // A release from the future means that this machine's clock is wrong.
  return age > -HOUR && age < NEW_FOR;
}

/**
 * Whether a release is young enough to be held against its history. Past that, an advisory has taken over. One
 * from the near future counts, so that a clock that is behind does not hide a hijack.
 */
export function isRecent(published: string | null, now: number): boolean {
  return Math.abs(now - Date.parse(published ?? '')) < RECENT_FOR;
}

/** Whether a release may be under 30 days old. One with neither a date nor a size is from before 2018. */
export function needsHistory({ published, unpackedSize }: VersionFacts): boolean {
  return published ? isRecent(published, Date.now()) : unpackedSize !== null;
}

/** The warnings that a version's own manifest gives. */
export function releaseFlags(
  release: VersionFacts & Partial<Pick<Release, 'securityHolder'>>,
  now: number,
): Flag[] {
  const flags: Flag[] = [];
  if (release.securityHolder) {
    const reason = 'npm removed this package, and holds its name with an empty placeholder.';
    flags.push({ kind: 'security-holder', label: 'Security placeholder', reason });
  }
  if (release.deprecated) flags.push({ kind: 'deprecated', label: 'Deprecated', reason: release.deprecated });
  if (release.installScripts.length > 0) {
    const builds = release.buildsNative && release.installScripts.includes('install');
    const reason = `${builds ? 'Builds native code' : 'Runs code'} when it is installed: ${release.installScripts.join(', ')}.`;
    flags.push({ kind: 'install-script', label: 'Install script', reason });
  }
  if (isNewRelease(release.published, now)) {
    const reason = 'Published under 3 days ago, so few people have tried it yet.';
    flags.push({ kind: 'new-release', label: 'New release', reason });
  }
  return flags;
}

/** Such as "2 advisories (high)", where the severity is that of the worst. */
export function advisoriesLabel(count: number, severity: Severity | null): string {
  return `${plural(count, 'advisory', 'advisories')}${severity ? ` (${severity})` : ''}`;
}

export function findingFlags(findings: readonly Finding[]): Flag[] {
  const flags: Flag[] = [];
  const malware = findings.find((finding) => finding.malicious);
  const others = findings.filter((finding) => !finding.malicious);
  const [worst] = others;
  if (malware) {
    flags.push({
      kind: 'malicious',
      label: 'Malware',
      reason: `${malware.id} reports this version as malicious.`,
    });
  }
  if (worst) {
    flags.push({
      kind: 'vulnerable',
      label: advisoriesLabel(others.length, worst.severity),
      reason: advisoriesReason(worst, others),
    });
  }
  return flags;
}

/** Tells of the worst, and names each one of which only the id is known. */
function advisoriesReason(worst: Finding, findings: readonly Finding[]): string {
  const unread = findings.filter(({ isPartial, summary }) => isPartial && !summary);
  const named = unread.slice(0, MOST_NAMED).map(({ id }) => id);
  const more = unread.length > named.length ? ` and ${formatCount(unread.length - named.length)} more` : '';
  return [
    !unread.includes(worst) && `${worst.id}: ${worst.summary?.replace(/\.$/, '') ?? 'no summary'}.`,
    worst.fixed && `Fixed in ${worst.fixed}.`,
    unread.length > 0 && `The details of ${named.join(', ')}${more} could not be loaded.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function lookalikeFlag(famous: string): Flag {
  const reason = `This name is one slip away from ${famous}, which is far more popular.`;
  return { kind: 'lookalike', label: `Looks like ${famous}`, reason };
}

/**
 * Flags a version that lacks the provenance, or the trusted or approved publisher, that an earlier one had.
 * A staged release may name only who approved it, even if a trusted publisher staged it.
 * https://github.com/pnpm/pnpm/issues/11887
 */
export function provenanceLostFlag(before: VersionFacts, after: VersionFacts): Flag | null {
  const isVouchedFor = after.trustedPublisher || after.approved;
  const lost = [
    before.provenance && !after.provenance && 'provenance',
    before.trustedPublisher && !isVouchedFor && 'a trusted publisher',
    before.approved && !isVouchedFor && 'a maintainer’s approval',
  ].filter(Boolean);
  if (lost.length === 0) return null;
  const reason = `${before.version} was published with ${lost.join(' and ')}, and ${after.version} was not.`;
  return { kind: 'provenance-lost', label: 'Provenance lost', reason };
}

/** Looks past the version just before, which may be an attacker's first release. `earlier` come lowest first. */
export function provenanceLostSince(earlier: readonly VersionFacts[], own: VersionFacts): Flag | null {
  return earlier.flatMap((before) => provenanceLostFlag(before, own) ?? []).at(-1) ?? null;
}

/** A release that states a licence for the first time is not flagged. */
export function licenceChangedFlag(before: LicensedVersion, after: LicensedVersion): Flag | null {
  if (!before.license || before.licenceKey === after.licenceKey) return null;
  const now = after.license ? `is under ${after.license}` : 'names none';
  const reason = `${before.version} was under ${before.license}, and ${after.version} ${now}.`;
  return { kind: 'licence-changed', label: 'Licence changed', reason };
}
