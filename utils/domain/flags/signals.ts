import { DAY } from '@/utils/lib/days';
import { formatBytes, formatCount, formatDuration, formatTimes } from '@/utils/lib/format';
import { shortened } from '@/utils/lib/shorten';
import { parseAddress } from '../manifest/address';
import { scopeOf } from '../package/names';
import type { VersionFacts } from '../package/release';
import { majorOf } from '../versions/versions';
import { provenanceLostSince } from './flags';
import { SIGNAL_KINDS, type Signal, type SignalKind } from './table';

/** When each dependency was first published. One that is left out counts as old. */
export type FirstPublished = Pick<ReadonlyMap<string, string>, 'get'>;

/** A release, and what it is held against. */
export interface ReleaseContext {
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
  /** Releases of the same publisher within this time do not end a silence. */
  oneSitting: number;
}

const SIZE_JUMP = { times: 2, bytes: 50_000 };
/** A payload of megabytes does not double a large package, but no ordinary patch adds that much. */
const PATCH_JUMP = { times: 1.2, bytes: 2_000_000 };
const YOUNG_FOR = 60 * DAY;
const LONG_SILENCE = 365 * DAY;
const LONGEST_QUOTE = 80;
const MOST_NAMED = 3;

type Rule = (context: ReleaseContext) => string | null;

const quoted = (text: string): string => `“${shortened(text, LONGEST_QUOTE)}”`;

function listed(items: readonly string[]): string {
  const more = items.length - MOST_NAMED;
  return items.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${formatCount(more)} more` : '');
}

const isSameLine = ({ own, usual }: ReleaseContext): boolean =>
  majorOf(own.version) === majorOf(usual.version);

/**
 * A new major may grow and change hands, so most rules skip it. One that follows on an unusual release is not
 * skipped, since an attacker publishes the same payload to several lines.
 */
function isInRange(context: ReleaseContext): boolean {
  return isSameLine(context) || context.usual !== context.recent.at(-1);
}

function isPatch({ own, usual }: ReleaseContext): boolean {
  return own.version.split('.', 2).join() === usual.version.split('.', 2).join();
}

export function timeBetween(earlier: string | null | undefined, later: string | null): number {
  return Date.parse(later ?? '') - Date.parse(earlier ?? '');
}

/** An attacker publishes to several lines in one sitting, and the first must not end the silence for the rest. */
function lastOutBefore({ own, all, oneSitting }: ReleaseContext): VersionFacts | undefined {
  let last: VersionFacts | undefined;
  for (const facts of all) {
    const gap = timeBetween(facts.published, own.published);
    const isEarlier = gap > (facts.publisher === own.publisher ? oneSitting : 0);
    if (isEarlier && (facts.published ?? '') > (last?.published ?? '')) last = facts;
  }
  return last;
}

function addedDependencies({ own, usual }: ReleaseContext): string[] {
  const known = new Set(usual.dependencyNames);
  return own.dependencyNames.filter((name) => !known.has(name));
}

/**
 * The new dependencies whose age matters. A scope that the package lies in, is named after or already depends on
 * is trusted, since a part that is split off, or a binary for one more platform, is always young.
 */
function strangers(context: ReleaseContext): string[] {
  if (!isInRange(context)) return [];
  const { name: ownName, usual } = context;
  const trusted = new Set([
    scopeOf(ownName) ?? ownName,
    ...usual.dependencyNames.flatMap((name) => scopeOf(name) ?? []),
  ]);
  return addedDependencies(context).filter((name) => !trusted.has(scopeOf(name) ?? ''));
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
    // A hook that downloads a binary may name its own version.
    if (
      before === undefined ||
      before === command ||
      before.replaceAll(usual.version, own.version) === command
    )
      return [];
    return `Its ${hook} runs ${quoted(command)}, where that of ${usual.version} ran ${quoted(before)}.`;
  });
  return changes.join(' ') || null;
};

const sizeJump: Rule = (context) => {
  const { own, usual, lately } = context;
  const size = own.unpackedSize;
  const sized = lately.filter(({ unpackedSize }) => unpackedSize);
  const last = sized.at(-1);
  if (!size || !last?.unpackedSize || !isInRange(context)) return null;
  const largest = Math.max(...sized.map(({ unpackedSize }) => unpackedSize ?? 0));
  const limits = isPatch(context) ? [SIZE_JUMP, PATCH_JUMP] : [SIZE_JUMP];
  if (!limits.some(({ times, bytes }) => size >= largest * times && size >= largest + bytes)) return null;
  const step =
    last === usual && isSameLine(context) ? `, in a ${isPatch(context) ? 'patch' : 'minor release'}` : '';
  const sizes = `${formatBytes(size)}, up from ${formatBytes(last.unpackedSize)}`;
  return `${formatTimes(size / last.unpackedSize)} times the size of ${last.version}${step}: ${sizes}.`;
};

const youngDependency: Rule = (context) => {
  const young = strangers(context).flatMap((name) => {
    const age = timeBetween(context.firstPublished.get(name), context.own.published);
    if (!(age < YOUNG_FOR)) return [];
    return `${name} (first published ${age < 0 ? 'after this release' : `${formatDuration(age)} earlier`})`;
  });
  return young.length > 0 ? `Newly depends on ${listed(young)}.` : null;
};

/** Another commit of a repository, or another version of a tarball on the same host, is only an update. */
function placeOf(spec: string): string {
  const address = parseAddress(spec);
  if (address?.type !== 'url') return address?.url ?? spec;
  return `${address.host} ${address.url.replace(/\d{1,9}\.\d{1,9}\.\d{1,9}/g, '')}`;
}

const foreignDependency: Rule = ({ own, usual }) => {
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

const publisher: Rule = (context) => {
  const { own, usual } = context;
  const lastOut = isInRange(context) && isByAnother(own, usual) && lastOutBefore(context);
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
export function signalsOf(context: ReleaseContext): Signal[] {
  return SIGNAL_KINDS.flatMap((kind) => {
    const sentence = RULES[kind](context);
    return sentence ? { kind, sentence } : [];
  });
}

/** What is too common to be a signal, but worth telling beside one. */
export function asidesOf(context: ReleaseContext, signals: readonly Signal[]): string[] {
  const { own, usual } = context;
  const has = (kind: SignalKind): boolean => signals.some((signal) => signal.kind === kind);
  const silence = timeBetween(lastOutBefore(context)?.published, own.published);
  const added = addedDependencies(context);
  return [
    !has('publisher') &&
      isByAnother(own, usual) &&
      `Published by ${own.publisher}, and ${usual.version} by ${usual.publisher}.`,
    !has('publisher') && silence >= LONG_SILENCE && `It follows ${formatDuration(silence)} with no release.`,
    !has('young-dependency') && added.length > 0 && `Newly depends on ${listed(added)}.`,
  ].flatMap((sentence) => sentence || []);
}
