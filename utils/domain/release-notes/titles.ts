import clean from 'semver/functions/clean';

/** What a heading of a changelog says, if it names a version. */
export interface VersionTitle {
  version: string;
  /** It leaves out the patch number, or the minor too, as `8.5` does. */
  isShort: boolean;
  /** The name before the version, which may be another package's. */
  label: string | null;
  /** What follows the version, unless that is only a date. */
  remark: string;
}

const VERSION =
  /(?<![\da-z.])v?\.?(\d+\.\d+)(?:(\.\d+)((?:-(?!\d{4}-\d\d-)|(?=[a-z]))[\da-z]+(?:[.-][\da-z]+)*)?(?:\+[\w.-]+)?)?(?![\da-z]|\.[\dx*])/i;
const MAJOR_ALONE = /^(?:v|version )?(\d{1,3})$/i;
const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?';
const DAY = '\\d\\d?(?:st|nd|rd|th)?';
const DATE = new RegExp(
  `\\b(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(?:${[
    '\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?',
    '\\d\\d?[-/.]\\d\\d?[-/.]\\d{4}',
    `(?:${DAY}[ -](?:of )?)?${MONTH},?[ -](?:${DAY},? )?\\d{4}`,
  ].join('|')})(?:[ T]\\d\\d:[\\d:.]+ ?(?:Z|GMT|UTC)?)?\\b`,
  'gi',
);
const LEAD_WORDS =
  /(?<![\w@/-])(?:version|ver|released?|tag|notes|(?:changes|what.s new|new) (?:in|for))(?![\w@/-])/gi;
const SHORTCODE = /:[a-z_]+:/g;

/** A version as the registry spells it, so that `v1.0.0beta1` and `1.0.0-beta1` are one. */
export function plainVersion(written: string): string | null {
  return clean(written, { loose: true });
}

/** Reads titles such as `1.2.0 - 2024-01-31`, `Version 1.2`, `2024-01-31, v1.2.0` and `name@1.2.0`. */
export function readTitle(title: string): VersionTitle | null {
  const major = MAJOR_ALONE.exec(title)?.[1];
  if (major) return { version: `${Number(major)}.0.0`, isShort: true, label: null, remark: '' };

  // A date with dots is the version only if there is no other.
  const undated = title.replace(DATE, ' ');
  const found = VERSION.exec(undated) ?? VERSION.exec(title);
  if (!found) return null;
  const [whole, line, patch, prerelease = ''] = found;
  const version = plainVersion(`${line}${patch ?? '.0'}${prerelease}`);
  const lead = found.input.slice(0, found.index).replace(SHORTCODE, ' ').replace(LEAD_WORDS, ' ');
  const [label = null, ...more] = lead.match(/@?[\p{L}\d](?:[\p{L}\d._/-]*[\p{L}\d])?/gu) ?? [];
  // With more words before it, the version is the subject of a sentence, as in "Upgrading to 2.0.0".
  if (!version || more.length > 0) return null;
  return { version, isShort: !patch, label, remark: remarkIn(found.input.slice(found.index + whole.length)) };
}

function remarkIn(tail: string): string {
  const words = tail.replace(/\([\s,]*\)/g, ' ').replace(/\s+/g, ' ');
  const remark = words.replace(/^[\s\p{Pd}/:,.|)]+|[\s\p{Pd}/:,|]+$/gu, '');
  return /\p{L}/u.test(remark.replace(LEAD_WORDS, '')) ? remark : '';
}
