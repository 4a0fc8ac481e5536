import { compareVersions, isPrerelease } from '../versions/versions';
import { type SplitNotes, splitBreaking } from './breaking';
import { readChangelog } from './changelog';
import type { NotesSubject } from './labels';
import { LinkDefinitions } from './references';

export type NotesSourceKind = 'tarball' | 'repository' | 'releases';

export interface NotesSource {
  kind: NotesSourceKind;
  /** A file's path, or a release's tag. */
  name: string;
  /** Its page on GitHub. */
  url: string | null;
}

export interface VersionNotes extends SplitNotes {
  version: string;
  isCut: boolean;
  source: NotesSource;
}

/** The versions after `after`, up to and including `upTo`. */
export interface VersionSpan {
  after: string;
  upTo: string;
}

/** GitHub allows a release's notes this many characters. */
const LONGEST_NOTES = 125_000;

export function isInSpan(version: string, { after, upTo }: VersionSpan): boolean {
  return compareVersions(version, after) > 0 && compareVersions(version, upTo) <= 0;
}

export function newestFirst(a: string, b: string): number {
  return compareVersions(b, a);
}

/**
 * The published versions that should have notes, the newest first. Few projects write any for a prerelease, so
 * one is expected only if it leads up to the prerelease that ends the span.
 */
export function expectedVersions(published: readonly string[], span: VersionSpan): string[] {
  const line = isPrerelease(span.upTo) ? span.upTo.replace(/[^\d.].*/, '') : null;
  const isExpected = (version: string): boolean =>
    !isPrerelease(version) || version.replace(/[^\d.].*/, '') === line;
  return [...new Set([span.upTo, ...published])]
    .filter((version) => isExpected(version) && isInSpan(version, span))
    .sort(newestFirst);
}

/** Null if the text shows nothing. `links` are those of the file that the text was cut from. */
export function versionNotes(
  version: string,
  text: string,
  source: NotesSource,
  links: LinkDefinitions = new LinkDefinitions(text),
): VersionNotes | null {
  const split = splitBreaking(text.slice(0, LONGEST_NOTES).toWellFormed());
  const [breaking, other] = [links.complete(split.breaking), links.complete(split.other)];
  return breaking || other ? { version, breaking, other, isCut: text.length > LONGEST_NOTES, source } : null;
}

/** What a changelog says of the versions in a span, the newest first. */
export function changelogNotes(
  text: string,
  subject: NotesSubject,
  span: VersionSpan,
  source: NotesSource,
): VersionNotes[] {
  const links = new LinkDefinitions(text);
  return readChangelog(text, subject)
    .filter(({ version }) => isInSpan(version, span))
    .sort((a, b) => newestFirst(a.version, b.version))
    .flatMap((entry) => versionNotes(entry.version, entry.text, source, links) ?? []);
}
