import { sum, unique } from '@/utils/lib/lists';

export type Tone = 'danger' | 'warning' | 'note';

/**
 * Lists every flag with its tone, the most severe first. Sorting, colours, counts and headlines all read this
 * table. The kinds are part of the page contract, as `data-flag`.
 */
const FLAG_TONES = {
  malicious: 'danger',
  'integrity-mismatch': 'danger',
  'security-holder': 'danger',
  vulnerable: 'danger',
  unpublished: 'danger',
  'unusual-release': 'warning',
  'foreign-source': 'warning',
  lookalike: 'warning',
  'provenance-lost': 'warning',
  deprecated: 'warning',
  'licence-changed': 'warning',
  'unverified-repo': 'warning',
  'install-script': 'note',
  'new-release': 'note',
  outdated: 'note',
  'missing-days': 'note',
  'stale-data': 'note',
} as const satisfies Record<string, Tone>;

export type FlagKind = keyof typeof FLAG_TONES;

/** The most severe comes first. */
export const FLAG_KINDS = Object.keys(FLAG_TONES) as readonly FlagKind[];

/** The kinds are part of the page contract, as `data-signal`. */
export const SIGNAL_KINDS = [
  'script-added',
  'script-changed',
  'size-jump',
  'young-dependency',
  'foreign-dependency',
  'publisher',
  'provenance-lost',
] as const;

export type SignalKind = (typeof SIGNAL_KINDS)[number];

/** One way in which a release breaks with its package's history. */
export interface Signal {
  kind: SignalKind;
  sentence: string;
}

export interface UnusualRelease {
  name: string;
  version: string;
  /** The last version before it that raised no signal. */
  lastUsual: string;
  signals: Signal[];
  /** Facts that are too common to be signals, as sentences. */
  asides: string[];
}

/** A warning: a short label, and its reason in a sentence. */
export interface Flag {
  kind: FlagKind;
  label: string;
  reason: string;
  /** The parts of the reason, for `unusual-release`. */
  unusual?: UnusualRelease;
}

export function toneOf(kind: FlagKind): Tone {
  return FLAG_TONES[kind];
}

/** What a version's history says of it. Where a part could not be read, the flags are those found without it. */
export interface HistoryCheck {
  flags: Flag[];
  isChecked: boolean;
}

/** A note is no cause for alarm, so only the other tones count as "needs a look". */
export function isWarning({ kind }: Pick<Flag, 'kind'>): boolean {
  return toneOf(kind) !== 'note';
}

/** The flags that may mean a hijack, of which an owner must hear at once. */
export function isAlarm({ kind }: Pick<Flag, 'kind'>): boolean {
  return kind === 'malicious' || kind === 'unusual-release';
}

/** The most severe kind has rank 0. */
export function rankOf(kind: FlagKind): number {
  return FLAG_KINDS.indexOf(kind);
}

export function gravestFirst(flags: readonly Flag[]): Flag[] {
  return flags.toSorted((a, b) => rankOf(a.kind) - rankOf(b.kind));
}

/** The flags of several checks, gravest first. Of two of one kind, the earlier list's stands. */
export function joinFlags(...lists: (readonly Flag[] | undefined)[]): Flag[] {
  const all = lists.flatMap((list) => list ?? []);
  return gravestFirst(all.filter((flag) => all.find(({ kind }) => kind === flag.kind) === flag));
}

/** A sort key for rows. One flag outweighs any number of less severe ones, and no flags weigh 0. */
export function weightOf(flags: readonly Flag[]): number {
  return sum(unique(flags.map(({ kind }) => kind)).map((kind) => 2 ** (FLAG_KINDS.length - rankOf(kind))));
}
