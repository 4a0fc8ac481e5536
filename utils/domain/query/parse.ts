import { formatCount } from '@/utils/lib/format';
import { unique } from '@/utils/lib/lists';
import { shortened } from '@/utils/lib/shorten';
import { isOwnerName } from '../owner/name';
import { isPackageName, isVersionSpec, nameProblem } from '../package/names';
import { decodeLeniently, npmPageAt } from '../sites/npm-pages';
import { shortLinkTarget } from '../sites/npm-short-links';

export type Query =
  | { kind: 'home' }
  | { kind: 'package'; name: string; version: string | null }
  /** Each end is a version, a dist-tag or a range. */
  | { kind: 'diff'; name: string; from: string; to: string }
  | { kind: 'owner'; name: string }
  | { kind: 'compare'; names: string[] }
  /** `path` holds the segments after the repository's name, such as `tree/main/packages/x`. */
  | { kind: 'repository'; owner: string; repo: string; path: string[] }
  | { kind: 'search'; text: string }
  | { kind: 'invalid'; reason: string };

export const SHORTEST_SEARCH = 2;
export const LONGEST_SEARCH = 64;
export const MOST_COMPARED = 8;

const LONGEST_QUOTED = 40;
const QUOTES = /["“”„‘’`]|(?<![^\s:])'+|'+(?!\S)/g;
const INSTALL = /^(?:\$ )?(?:sudo )?(?:npm|pnpm|yarn|bun|deno)(?: global)? (?:i|install|add) (.+)$/i;
const FLAG_WITH_VALUE = /^(?:--filter|-F|--workspace|--registry|--prefix|--tag)$/;

export function parseQuery(typed: string): Query {
  const text = typed.toWellFormed().replace(QUOTES, '').replace(/\s+/g, ' ').trim();
  if (!text) return { kind: 'home' };
  return fromUrl(text) ?? fromInstall(text) ?? fromComparison(text) ?? fromName(text) ?? fromSearch(text);
}

function invalid(reason: string): Query {
  return { kind: 'invalid', reason };
}

function fromUrl(text: string): Query | null {
  const [, site, rest] =
    /^(?:(?:git\+)?https?:\/\/|git@)?(?:www\.)?(npmjs\.com|npmjs\.org|github\.com)[/:](\S*)$/i.exec(text) ??
    [];
  if (!site) return null;
  const url = new URL(`https://${site}/${rest}`);
  if (url.hostname === 'github.com') return fromGitHubPath(url.pathname);

  const page = npmPageAt(url) ?? shortLinkTarget(url);
  if (!page) return invalid('That npmjs.com address shows no package, user, organisation or search.');
  if (page.kind === 'package') return asPackage(page.name, page.version);
  if (page.kind === 'owner') return asOwner(page.name);
  return page.text.trim() ? fromSearch(page.text.trim()) : { kind: 'home' };
}

function fromGitHubPath(pathname: string): Query {
  const [owner = '', name = '', ...path] = pathname.split('/').filter(Boolean).map(decodeLeniently);
  const repo = name.replace(/\.git$/, '');
  if (/^[\w-]+$/.test(owner) && /^(?!\.+$)[\w.-]+$/.test(repo))
    return { kind: 'repository', owner, repo, path };
  return invalid('That GitHub address names no repository. It should read github.com/owner/repository.');
}

function fromInstall(text: string): Query | null {
  const words = INSTALL.exec(text)?.[1]?.split(' ') ?? [];
  const specs = words
    .filter((word, index) => !word.startsWith('-') && !FLAG_WITH_VALUE.test(words[index - 1] ?? ''))
    .map((word) => word.replace(/^(?:.+@)?npm:/, ''));
  const [first] = specs;
  if (first === undefined) return null;
  return specs.length === 1 ? fromSpec(first) : asComparison(specs);
}

function fromComparison(text: string): Query | null {
  // A trailing "vs" is a comparison that is still being typed.
  const parts = text.replace(/ vs\.?$/i, '').split(/ vs\.? /i);
  const specs = parts.map((part) => withoutPrefix(part) ?? part);
  return specs.length > 1 && specs.every((spec) => !spec.includes(' ')) ? asComparison(specs) : null;
}

function asComparison(specs: string[]): Query {
  const parsed = specs.map(fromSpec);
  const problem = parsed.find((query) => query.kind === 'invalid');
  if (problem) return problem;
  const names = unique(
    parsed.flatMap((query) => (query.kind === 'package' || query.kind === 'diff' ? query.name : [])),
  );
  if (names.length > MOST_COMPARED) {
    return invalid(
      `A comparison takes up to ${formatCount(MOST_COMPARED)} packages, and this has ${formatCount(names.length)}.`,
    );
  }
  return names.length === 1 ? asPackage(names[0] ?? '', null) : { kind: 'compare', names };
}

/** What follows `pkg:`, or null without that prefix. A package URL loses its type and its qualifiers. */
function withoutPrefix(text: string): string | null {
  const [, purl, spec] = /^pkg ?: ?(npm\/)?(.*)$/i.exec(text) ?? [];
  if (spec === undefined) return null;
  return decodeLeniently(purl ? spec.replace(/[?#].*/, '') : spec);
}

function fromName(text: string): Query | null {
  const spec = withoutPrefix(text);
  if (spec !== null) return fromSpec(spec);
  const [, owner] = /^[@~] ?([^\s/]*)\/?$/.exec(text) ?? [];
  if (owner !== undefined) return asOwner(owner);
  const joined = text.replace(/ ?\.{2,3} ?/, '..');
  if (/^@\S+\/\S+$/.test(joined)) return fromSpec(text);
  const [, name = ''] = /^([^\s@]+)@\S+$/.exec(joined) ?? [];
  return isPackageName(name) ? fromSpec(text) : null;
}

function fromSpec(spec: string): Query {
  const at = spec.indexOf('@', 1);
  if (at < 0) return asPackage(spec, null);
  const [name, version] = [spec.slice(0, at).trim(), spec.slice(at + 1).trim()];
  return version.includes('..') && /\w/.test(version)
    ? asDiff(name, version)
    : asPackage(name, version || null);
}

function asDiff(name: string, span: string): Query {
  const ends = span.split(/ ?\.{2,3} ?/);
  if (ends.length !== 2 || ends.some((end) => !/^[^.]/.test(end)))
    return invalid('To compare, put one version or dist-tag on each side of the dots, as in 1.2.0..latest.');
  const parsed = ends.map((end) => asPackage(name, end));
  const [from = '', to = ''] = parsed.map((end) => (end.kind === 'package' && end.version) || '');
  return parsed.find((end) => end.kind === 'invalid') ?? { kind: 'diff', name, from, to };
}

function asPackage(name: string, version: string | null): Query {
  if (!name) return invalid('Type a package name after “pkg:”.');
  const problem = nameProblem(name);
  if (problem)
    return invalid(`“${shortened(name, LONGEST_QUOTED)}” is not a valid package name: ${problem}.`);
  if (version && !isVersionSpec(version)) {
    return invalid(`“${shortened(version, LONGEST_QUOTED)}” is not a version, a dist-tag or a range.`);
  }
  return { kind: 'package', name, version: version?.replace(/^[v=](?=\d+\.\d+\.\d)/, '') ?? null };
}

function asOwner(name: string): Query {
  if (!name) return invalid('Type the name of an npm user or organisation after the sign.');
  if (isOwnerName(name)) return { kind: 'owner', name };
  return invalid(
    `“${shortened(name, LONGEST_QUOTED)}” is not a valid user or organisation: a name holds only letters, digits, “-”, “_” and “.”.`,
  );
}

function fromSearch(text: string): Query {
  if (text.length <= LONGEST_SEARCH) return { kind: 'search', text };
  const hint = isPackageName(text) ? ' To look it up as a package name, put “pkg:” before it.' : '';
  return invalid(
    `This search is too long: npm takes up to ${formatCount(LONGEST_SEARCH)} characters, and it has ${formatCount(text.length)}.${hint}`,
  );
}

/** The text to autocomplete as a package name while the query is being typed, or null. */
export function namePrefixOf(query: Query): string | null {
  if (query.kind === 'search') return query.text;
  if (query.kind === 'owner') return `@${query.name}`;
  return query.kind === 'package' && !query.version ? query.name : null;
}
