import { buildAdvisory, type OsvRecord } from './advisory.ts';
import { addDays, dayOf, daysBetween } from './days.ts';
import { buildPackument, type Manifest, type Packument, versionSpecs } from './packument.ts';
import { Repository, type RepositorySpec } from './repository.ts';
import type { AdvisorySpec, Downloads, PackageSpec, ProjectSpec, Usage } from './specs.ts';

export interface Package extends Usage {
  packument: Packument;
  spec?: PackageSpec;
}

/** A reply served as it is, in place of the one that the world would give. */
export interface FixedReply {
  status?: number;
  headers?: Record<string, string>;
  /** Anything but a string is sent as JSON. */
  body: unknown;
}

export const REFERENCE_PACKAGE = 'semver';
const DEFAULT_DAILY_DOWNLOADS = 1000;

export function latestOf({ packument }: Package): Manifest | undefined {
  return packument.versions?.[packument['dist-tags']?.latest ?? ''];
}

export function publishedAt({ packument }: Package, version: string): string | undefined {
  const time = packument.time?.[version];
  return typeof time === 'string' ? time : undefined;
}

export const maintainersOf = ({ packument }: Package): string[] =>
  packument.maintainers?.map(({ name }) => name) ?? [];

/** Everything that the stand-in's services know. Adding under a known name replaces the entry. */
export class World {
  lastCountedDay = addDays(dayOf(Date.now()), -2);
  /** Days that npm failed to count: zero for every package. */
  readonly missingDays = new Set<string>();
  /** The markup of generated npm pages, and the theme they start in (`auto` follows the browser's). */
  readonly site: { markup: '2026' | '2024' | 'bare'; theme: 'light' | 'dark' | 'auto' } = {
    markup: '2026',
    theme: 'auto',
  };
  /** The same for GitHub's pages, and whether the browser has a session there. */
  readonly github: {
    markup: '2026' | '2025' | 'bare';
    theme: 'light' | 'dark' | 'dimmed' | 'auto';
    signedIn: boolean;
  } = { markup: '2026', theme: 'auto', signedIn: false };
  /** By each name that a repository has or had, in lower case. */
  readonly repositories = new Map<string, Repository>();
  readonly packages = new Map<string, Package>();
  readonly users = new Set<string>();
  readonly orgs = new Map<string, string[]>();
  readonly advisories = new Map<string, OsvRecord>();
  readonly projects = new Map<string, ProjectSpec>();
  /** For a package, the names that ecosyste.ms lists as its dependents although they are none. */
  readonly falseDependents = new Map<string, string[]>();
  readonly fixedReplies = new Map<string, FixedReply>();
  /** Records per OSV page. Lower it to test paging. */
  osvPageSize = 1000;
  #hiddenReference: Usage | undefined;

  constructor() {
    this.addPackage({ name: REFERENCE_PACKAGE, maintainers: ['sample-reference'], downloads: 50_000_000 });
  }

  /**
   * Takes the reference, a real name, out of the registry and of search, so that no view shows made-up
   * figures under it. The downloads service still answers for it, since the series rules need that.
   */
  hideReference(downloads: Downloads): void {
    this.packages.delete(REFERENCE_PACKAGE);
    this.#hiddenReference = { downloads };
  }

  addPackage(...specs: PackageSpec[]): this {
    for (const spec of specs) {
      const { downloads, versionDownloads, dependents } = spec;
      const packument = buildPackument(spec);
      this.packages.set(spec.name, { packument, spec, downloads, versionDownloads, dependents });
    }
    return this;
  }

  /** Adds a whole packument, such as a recorded one. */
  addPackument(packument: Packument, usage: Usage = {}): this {
    this.packages.set(packument.name, { packument, ...usage });
    return this;
  }

  /** Only needed for a user with no packages: every maintainer is a user. */
  addUser(name: string): this {
    this.users.add(name);
    return this;
  }

  /** An organisation owns its scope, and any further names given here. */
  addOrg(name: string, otherNames: string[] = []): this {
    this.orgs.set(name, otherNames);
    return this;
  }

  addAdvisory(...entries: (AdvisorySpec | OsvRecord)[]): this {
    for (const entry of entries) {
      this.advisories.set(entry.id, 'affected' in entry ? entry : buildAdvisory(entry));
    }
    return this;
  }

  addProject(...specs: ProjectSpec[]): this {
    for (const spec of specs) this.projects.set(`github.com/${spec.repository.toLowerCase()}`, spec);
    return this;
  }

  addRepository(spec: RepositorySpec): Repository {
    const repository = new Repository(spec);
    for (const name of [spec.repository, ...(spec.formerNames ?? [])]) {
      this.repositories.set(name.toLowerCase(), repository);
    }
    return repository;
  }

  /** A URL without a query also answers for every query. */
  addReply(url: string, reply: FixedReply): this {
    this.fixedReplies.set(replyKey(new URL(url)), reply);
    return this;
  }

  addPage(url: string, html: string): this {
    return this.addReply(url, { body: html, headers: { 'content-type': 'text/html; charset=utf-8' } });
  }

  fixedReply(url: URL): FixedReply | undefined {
    return (
      this.fixedReplies.get(replyKey(url)) ?? this.fixedReplies.get(replyKey(new URL(url.pathname, url)))
    );
  }

  packagesOfUser(user: string): string[] | undefined {
    const names = [...this.packages].filter(([, entry]) => maintainersOf(entry).includes(user));
    return names.length > 0 || this.users.has(user) ? names.map(([name]) => name) : undefined;
  }

  packagesOfOrg(org: string): string[] | undefined {
    const scoped = [...this.packages]
      .filter(([name, entry]) => name.startsWith(`@${org}/`) && entry.packument.versions)
      .map(([name]) => name);
    const isOrg = this.orgs.has(org) || (scoped.length > 0 && !this.packagesOfUser(org));
    return isOrg ? [...scoped, ...(this.orgs.get(org) ?? [])] : undefined;
  }

  #usageOf(name: string): Usage | undefined {
    return this.packages.get(name) ?? (name === REFERENCE_PACKAGE ? this.#hiddenReference : undefined);
  }

  isCounted(name: string): boolean {
    const entry = this.#usageOf(name);
    return entry !== undefined && entry.downloads !== null;
  }

  downloadsOn(name: string, day: string): number {
    const age = daysBetween(day, this.lastCountedDay);
    if (age < 0 || this.missingDays.has(day) || !this.isCounted(name)) return 0;
    const downloads = this.#usageOf(name)?.downloads ?? DEFAULT_DAILY_DOWNLOADS;
    if (typeof downloads === 'number') return downloads;
    return Array.isArray(downloads) ? (downloads.at(-1 - age) ?? 0) : Math.round(downloads(day, age));
  }

  /** The sum of the `days` days that end on the last counted day. */
  recentDownloads(name: string, days: number): number {
    let sum = 0;
    for (let age = 0; age < days; age++) sum += this.downloadsOn(name, addDays(this.lastCountedDay, -age));
    return sum;
  }

  filesOf(name: string, version: string): Record<string, string> | undefined {
    const entry = this.packages.get(name);
    const manifest = entry?.packument.versions?.[version];
    if (!entry || !manifest) return undefined;
    const release = entry.spec && versionSpecs(entry.spec).find((spec) => spec.version === version);
    const { readme } = entry.packument;
    return {
      'package.json': JSON.stringify(manifest, null, 2),
      ...(release?.files ?? entry.spec?.files ?? (readme ? { 'README.md': readme } : {})),
    };
  }
}

/** One key for `@scope/name` and `@scope%2Fname`, and for any order of the query. */
function replyKey(url: URL): string {
  const query = new URLSearchParams(url.search);
  query.sort();
  return `${url.host}${url.pathname.replace(/%2f/gi, '/').replaceAll('%40', '@')}?${query}`;
}
