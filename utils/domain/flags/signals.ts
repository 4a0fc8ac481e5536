import { DAY, HOUR } from '@/utils/lib/days';
import { formatBytes, formatCount, formatDuration, formatTimes } from '@/utils/lib/format';
import { shortened } from '@/utils/lib/shorten';
import { scopeOf } from '../package/names';
import type { VersionFacts } from '../package/release';
import { majorOf } from '../versions/versions';
import { provenanceLostSince } from './flags';
import { SIGNAL_KINDS, type Signal, type SignalKind } from './table';

/** When each dependency was first published. One that is left out counts as old. */
export type FirstPublished = ReadonlyMap<string, string>;

/** A release, and what it is held against. */
export interface Comparison {
  name: string;
  own: VersionFacts;
  usual: VersionFacts;
  /** `usual` and the few versions before it. */
  lately: readonly VersionFacts[];
  /** The versions before it in its line: those of the last 30 days, and one more. */
  recent: readonly VersionFacts[];
  /** Every version of the package, in any line. */
  all: readonly VersionFacts[];
  firstPublished: FirstPublished;
}

const SIZE_JUMP = { times: 2, bytes: 50_000 };
/** A payload of megabytes does not double a large package, but no ordinary patch adds that much. */
const PATCH_JUMP = { times: 1.2, bytes: 2_000_000 };
const YOUNG_FOR = 60 * DAY;
const LONG_SILENCE = 365 * DAY;
const LONGEST_QUOTE = 80;
const MOST_NAMED = 3;

type Rule = (comparison: Comparison) => string | null;

const quoted = (text: string): string => `“${shortened(text, LONGEST_QUOTE)}”`;

function listed(items: readonly string[]): string {
  const more = items.length - MOST_NAMED;
  return items.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${formatCount(more)} more` : '');
}

/** Whether a caret range on `usual` takes `own` with no change to anyone's `package.json`. */
function isInRange({ own, usual }: Pick<Comparison, 'own' | 'usual'>): boolean {
  const line = majorOf(own.version);
  return line === majorOf(usual.version) && line !== '0.0';
}

function isPatch({ own, usual }: Comparison): boolean {
  return own.version.split('.', 2).join() === usual.version.split('.', 2).join();
}

export function timeBetween(earlier: string | null | undefined, later: string | null): number {
  return Date.parse(later ?? '') - Date.parse(earlier ?? '');
}

/** An attacker publishes to several lines within the hour, and the first must not end the silence for the rest. */
function lastOutBefore({ own, all }: Comparison): VersionFacts | undefined {
  let last: VersionFacts | undefined;
  for (const facts of all) {
    const gap = timeBetween(facts.published, own.published);
    const isEarlier = gap > (facts.publisher === own.publisher ? HOUR : 0);
    if (isEarlier && (facts.published ?? '') > (last?.published ?? '')) last = facts;
  }
  return last;
}

function addedDependencies({ own, usual }: Pick<Comparison, 'own' | 'usual'>): string[] {
  const known = new Set(usual.dependencyNames);
  return own.dependencyNames.filter((name) => !known.has(name));
}

/**
 * The new dependencies whose age matters. A scope that the package lies in, is named after or already depends on
 * is trusted, since a part that is split off, or a binary for one more platform, is always young.
 */
export function strangers(comparison: Pick<Comparison, 'name' | 'own' | 'usual'>): string[] {
  if (!isInRange(comparison)) return [];
  const { name: ownName, usual } = comparison;
  const trusted = new Set([
    scopeOf(ownName) ?? ownName,
    ...usual.dependencyNames.flatMap((name) => scopeOf(name) ?? []),
  ]);
  return addedDependencies(comparison).filter((name) => !trusted.has(scopeOf(name) ?? ''));
}

const scriptAdded: Rule = ({ own, usual }) => {
  const added = own.installCommands.filter(({ hook }) => !usual.installScripts.includes(hook));
  if (added.length === 0) return null;
  const what = added.map(({ hook, command }) =>
    hook === 'install' && own.buildsNative ? 'a build of native code' : `${quoted(command)} as ${hook}`,
  );
  return `Runs ${what.join(' and ')} when it is installed, which ${usual.version} did not.`;
};

const scriptChanged: Rule = ({ own, usual }) => {
  const changes = own.installCommands.flatMap(({ hook, command }) => {
    const before = usual.installCommands.find((other) => other.hook === hook)?.command;
    if (before === undefined || before === command) return [];
    return `Its ${hook} runs ${quoted(command)}, where that of ${usual.version} ran ${quoted(before)}.`;
  });
  return changes.join(' ') || null;
};

const sizeJump: Rule = (comparison) => {
  const { own, usual, lately } = comparison;
  const size = own.unpackedSize;
  const sized = lately.filter(({ unpackedSize }) => unpackedSize);
  const last = sized.at(-1);
  if (!size || !last?.unpackedSize || !isInRange(comparison)) return null;
  const largest = Math.max(...sized.map(({ unpackedSize }) => unpackedSize ?? 0));
  const limits = isPatch(comparison) ? [SIZE_JUMP, PATCH_JUMP] : [SIZE_JUMP];
  if (!limits.some(({ times, bytes }) => size >= largest * times && size >= largest + bytes)) return null;
  const step = last === usual ? `, in a ${isPatch(comparison) ? 'patch' : 'minor release'}` : '';
  const sizes = `${formatBytes(size)}, up from ${formatBytes(last.unpackedSize)}`;
  return `${formatTimes(size / last.unpackedSize)} times the size of ${last.version}${step}: ${sizes}.`;
};

const youngDependency: Rule = (comparison) => {
  const young = strangers(comparison).flatMap((name) => {
    const age = timeBetween(comparison.firstPublished.get(name), comparison.own.published);
    if (!(age < YOUNG_FOR)) return [];
    return `${name} (first published ${age < 0 ? 'after this release' : `${formatDuration(age)} earlier`})`;
  });
  return young.length > 0 ? `Newly depends on ${listed(young)}.` : null;
};

const foreignDependency: Rule = ({ own, usual }) => {
  // Another commit of the same repository is an update, and not a new dependency.
  const placeOf = (spec: string): string => spec.replace(/#.*/s, '');
  const known = new Set(usual.foreignDependencies.map(({ spec }) => placeOf(spec)));
  const added = own.foreignDependencies.filter(({ spec }) => !known.has(placeOf(spec)));
  if (added.length === 0) return null;
  return `Newly depends on code from outside npm: ${listed(added.map(({ name, spec }) => `${name} from ${quoted(spec)}`))}.`;
};

/** A trusted publisher is a CI service, and moving to one is no change of person. */
function isByAnother(own: VersionFacts, other: VersionFacts): boolean {
  return (
    Boolean(own.publisher && other.publisher) && !own.trustedPublisher && own.publisher !== other.publisher
  );
}

const publisher: Rule = (comparison) => {
  const { own, usual } = comparison;
  const lastOut = isInRange(comparison) && isByAnother(own, usual) && lastOutBefore(comparison);
  if (!lastOut || !isByAnother(own, lastOut)) return null;
  const silence = timeBetween(lastOut.published, own.published);
  if (!(silence >= LONG_SILENCE)) return null;
  return `Published by ${own.publisher} after ${formatDuration(silence)} with no release. ${lastOut.version} came from ${lastOut.publisher}.`;
};

const RULES: Record<SignalKind, Rule> = {
  'script-added': scriptAdded,
  'script-changed': scriptChanged,
  'size-jump': sizeJump,
  'young-dependency': youngDependency,
  'foreign-dependency': foreignDependency,
  publisher,
  'provenance-lost': ({ own, recent }) => provenanceLostSince(recent, own)?.reason ?? null,
};

/** The ways in which a release breaks with what came before it. */
export function signalsOf(comparison: Comparison): Signal[] {
  return SIGNAL_KINDS.flatMap((kind) => {
    const sentence = RULES[kind](comparison);
    return sentence ? { kind, sentence } : [];
  });
}

/** What is too common to be a signal, but worth telling beside one. */
export function asidesOf(comparison: Comparison, signals: readonly Signal[]): string[] {
  const { own, usual } = comparison;
  const has = (kind: SignalKind): boolean => signals.some((signal) => signal.kind === kind);
  const silence = timeBetween(lastOutBefore(comparison)?.published, own.published);
  const added = addedDependencies(comparison);
  return [
    !has('publisher') &&
      isByAnother(own, usual) &&
      `Published by ${own.publisher}, and ${usual.version} by ${usual.publisher}.`,
    !has('publisher') && silence >= LONG_SILENCE && `It follows ${formatDuration(silence)} with no release.`,
    !has('young-dependency') && added.length > 0 && `Newly depends on ${listed(added)}.`,
  ].flatMap((sentence) => sentence || []);
}
