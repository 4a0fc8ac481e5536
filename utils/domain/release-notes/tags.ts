import { DAY } from '@/utils/lib/days';
import { type NotesSubject, ownLabels } from './labels';
import { plainVersion } from './titles';

/** A release on GitHub. */
export interface TaggedRelease {
  tag: string;
  /** Markdown. */
  text: string;
  published: string | null;
}

export interface TagSubject extends NotesSubject {
  /** The repository is this package's own, and so are the tags that name no package. */
  ownsRepository: boolean;
  /** When npm got each version. */
  published: ReadonlyMap<string, string | null>;
}

const TAG = /^(?:(.+?)[@/_-])??v?\.?(\d+\.\d+\.\d+(?:-?[\da-z][\w.-]*)?)(?:\+[\w.-]+)?$/i;
const NO_PACKAGE = /^(?:releases?|rel|version|npm-release)$/i;
/** A release's notes may be written some days before or after it reaches npm. */
const SAME_RELEASE_WITHIN = 7 * DAY;

/** Reads `v1.2.0`, `name@1.2.0`, `name-v1.2.0` and the like. `label` is null if it names no package. */
export function readTag(tag: string): { label: string | null; version: string } | null {
  const [, label, written = ''] = TAG.exec(tag) ?? [];
  const version = plainVersion(written);
  return version ? { label: label && !NO_PACKAGE.test(label) ? label : null, version } : null;
}

/** The releases that are this package's, by version. A sibling's release with the same number is left out. */
export function ownReleases(
  releases: readonly TaggedRelease[],
  subject: TagSubject,
): Map<string, TaggedRelease> {
  const tagged = releases.flatMap((release) => {
    const tag = readTag(release.tag);
    return tag ? { ...tag, release } : [];
  });
  const labels = tagged.flatMap(({ label }) => label ?? []);
  const own = ownLabels(labels, subject);

  // In a monorepo, `v1.2.0` is either a release of all packages at once, or one of the main package alone.
  const isShared = (version: string, { published }: TaggedRelease): boolean => {
    const onNpm = subject.published.get(version);
    if (own.size > 0 || onNpm === undefined) return false;
    if (!onNpm || !published) return labels.length === 0;
    return Math.abs(Date.parse(onNpm) - Date.parse(published)) <= SAME_RELEASE_WITHIN;
  };
  const bare = tagged.filter(
    ({ label, version, release }) => label === null && (subject.ownsRepository || isShared(version, release)),
  );
  const named = tagged.filter(({ label }) => label !== null && own.has(label));
  return new Map([...bare, ...named].map(({ version, release }) => [version, release]));
}
