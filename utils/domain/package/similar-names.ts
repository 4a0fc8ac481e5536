import { chunks, sum, unique } from '@/utils/lib/lists';
import { isScoped, scopeOf } from './names';

// The popular names always come most downloaded first.

const FAMOUS = 5000;
const SHORTEST_TARGET = 5;
const ESTABLISHED = { weekly: 25_000, weeks: 27 };
const JS_SUFFIX = /[-._]?js$/;
const NODE_AFFIX = /^node[-._]?|[-._]node$/;

/**
 * The names that start with the prefix. A very popular name goes before the names that extend it, so `react`
 * comes before `react-is`.
 */
export function completions(prefix: string, popular: readonly string[], most: number): string[] {
  const start = prefix.toLowerCase();
  const matches = (name: string): boolean => name.toLowerCase().startsWith(start);
  const found = popular.filter(matches);
  const famous = popular.slice(0, FAMOUS).filter(matches);
  const stemsOf = (name: string): string[] =>
    famous.filter((stem) => name.startsWith(stem) && /[-._]/.test(name.charAt(stem.length)));
  const ordered = found.slice(0, most).flatMap((name) => [...stemsOf(name), name]);
  return unique([...found.filter((name) => name === prefix), ...ordered]).slice(0, most);
}

/** Popular names that the user may have meant, the closest first. */
export function nearNames(name: string, popular: readonly string[], most: number): string[] {
  const typed = name.toLowerCase();
  const others = popular.filter((other) => other !== name);
  const within = (typos: number): string[] =>
    others.filter((other) => isWithinTypos(typed, other.toLowerCase(), typos));
  return [...new Set([...within(1), ...(typed.length > 5 ? within(2) : [])])].slice(0, most);
}

/** Finds the popular package that this little-known name imitates (typosquatting). */
export function lookalikeOf(name: string, popular: readonly string[]): string | null {
  if (popular.includes(name)) return null;
  const bare = name.replace(JS_SUFFIX, '');
  // A disguise comes first: `lodash-js` imitates `lodash`, though it is also one typo from `lodash-es`.
  return (
    (isScoped(name) ? null : disguisedName(name, popular)) ??
    mistypedName(name, popular) ??
    (bare.length > SHORTEST_TARGET && bare !== name ? mistypedName(bare, popular) : null)
  );
}

/**
 * Whether a year's daily downloads show a package that people mean, whatever its name looks like. It takes
 * more than half of the weeks, since a squatter can buy a burst of downloads.
 */
export function isEstablished(counts: readonly number[]): boolean {
  return chunks(counts, 7).filter((week) => sum(week) >= ESTABLISHED.weekly).length >= ESTABLISHED.weeks;
}

function mistypedName(name: string, popular: readonly string[]): string | null {
  const scope = scopeOf(name);
  const target = popular.slice(0, FAMOUS).find(
    // Very short names are nearly all one typo apart, and nobody can typosquat inside another's scope.
    (other) =>
      other.length >= SHORTEST_TARGET &&
      isWithinTypos(name, other, 1) &&
      (!scope || scope !== scopeOf(other)) &&
      !isSequel(other, name),
  );
  return target ?? null;
}

/** A name such as `htmlparser2` has its number because the plain name was there first. */
function isSequel(sequel: string, name: string): boolean {
  return /[a-z]\d$/.test(sequel) && sequel.slice(0, -1) === name;
}

/** Such a match seldom comes by chance, so any popular name can be the target, and not only a famous one. */
function disguisedName(name: string, popular: readonly string[]): string | null {
  const names = byLetters(popular);
  const stems = [name, name.replace(JS_SUFFIX, ''), name.replace(NODE_AFFIX, '')];
  return stems.map((stem) => names.get(lettersOf(stem))).find(Boolean) ?? null;
}

const lettersOf = (name: string): string => name.replace(/[-._]/g, '');

/** A pull request can ask about thousands of names, so each list is indexed once. */
const indexes = new WeakMap<readonly string[], Map<string, string>>();

function byLetters(popular: readonly string[]): Map<string, string> {
  const index = indexes.get(popular) ?? new Map(popular.toReversed().map((name) => [lettersOf(name), name]));
  indexes.set(popular, index);
  return index;
}

/** A typo is one character added, dropped, changed, or swapped with its neighbour. */
function isWithinTypos(a: string, b: string, typos: number): boolean {
  if (a === b) return true;
  if (typos === 0 || Math.abs(a.length - b.length) > typos) return false;
  let same = 0;
  while (a[same] === b[same]) same++;
  const rest = (skipA: number, skipB: number): boolean =>
    isWithinTypos(a.slice(same + skipA), b.slice(same + skipB), typos - 1);
  const swapped = a[same] === b[same + 1] && a[same + 1] === b[same];
  return rest(1, 1) || rest(1, 0) || rest(0, 1) || (swapped && rest(2, 2));
}
