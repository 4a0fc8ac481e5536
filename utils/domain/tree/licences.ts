import parseExpression from 'spdx-expression-parse';
import { licenceKeyOf } from '../package/licence';
import type { Release, VersionKey } from '../package/release';

/** In the order in which they are listed. */
const KINDS = ['copyleft', 'unstated', 'custom', 'other'] as const;
export type LicenceKind = (typeof KINDS)[number];

export interface LicenceGroup {
  /** As the first of its packages spells it. Null where none is stated. */
  licence: string | null;
  kind: LicenceKind;
  packages: VersionKey[];
}

/** How the names of strong and weak copyleft licences begin, as `licenceKeyOf` writes them. */
const COPYLEFT =
  /-(gnu(?!all)|[al]?gpl|gfdl|mpl|mozilla|epl|eclipse|eupl|cddl|cpal|cpl|osl|sspl|rpl|msrl|odbl|sleepycat|cecill(?!b)|ccby(nc)?sa)/;
const CUSTOM = /^(unlicensed$|see\b|https?:|proprietary|commercial|licenseref-)/i;

/** A choice of licences is copyleft only if every option is. */
function isCopyleft(terms: parseExpression.Info): boolean {
  if ('license' in terms) return COPYLEFT.test(terms.license);
  return [terms.left, terms.right][terms.conjunction === 'or' ? 'every' : 'some'](isCopyleft);
}

export function licenceKindOf(licence: string | null): LicenceKind {
  if (licence === null) return 'unstated';
  if (CUSTOM.test(licence)) return 'custom';
  try {
    return isCopyleft(parseExpression(licenceKeyOf(licence))) ? 'copyleft' : 'other';
  } catch {
    return 'custom';
  }
}

/** Copyleft and unstated licences first, and then the most used. Spellings of one licence are joined. */
export function licenceGroupsOf(releases: readonly Release[]): LicenceGroup[] {
  const groups = new Map<string, LicenceGroup>();
  const keys = new Map<string | null, string>();
  for (const { name, version, license } of releases) {
    const key = keys.get(license) ?? licenceKeyOf(license);
    keys.set(license, key);
    const group = groups.get(key) ?? { licence: license, kind: licenceKindOf(license), packages: [] };
    groups.set(key, group);
    group.packages.push({ name, version });
  }
  return [...groups.values()].sort(
    (a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || b.packages.length - a.packages.length,
  );
}
