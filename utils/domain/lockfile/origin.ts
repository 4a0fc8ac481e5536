import validVersion from 'semver/functions/valid';
import { type Address, PLAIN_TARBALL, parseAddress } from '../manifest/address';
import { isTarballPath } from '../manifest/spec';
import { isPackageName } from '../package/names';
import { decodeLeniently } from '../sites/npm-pages';
import type { Origin } from './model';

/** `name/-/name-1.0.0.tgz`, behind whatever path a proxy has. Some repeat the scope, and cnpm had `download`. */
const REGISTRY_TARBALL = /\/(@[^/]+\/)?([^/]+)\/(?:-|download)\/(?:@[^/]+\/)?([^/]+)\.tgz$/;

const PLAIN_VERSION = /^(?:(?:0|[1-9]\d{0,8})\.){2}(?:0|[1-9]\d{0,8})$/;

/** Works out a source from an entry's name, its version and whatever location it gives. */
export function originOf(name: string, version: string | undefined, location?: string): Origin {
  if (location === undefined) return registryOrigin(name, version);
  // This is the fast path: a large lockfile has tens of thousands of entries, and nearly all look like this.
  const [, host, served, stem] = PLAIN_TARBALL.exec(location) ?? [];
  if (host && served === name && stem === tarballStem(name, version)) {
    const { version: exact, source } = registryOrigin(name, version);
    if (exact === version && source !== 'other') return { name, version, source, resolved: location, host };
  }
  const path = /^(?:file|link|portal):([^#]*)/.exec(location)?.[1];
  if (path !== undefined) {
    return {
      name,
      version,
      source: isTarballPath(path) ? 'file' : 'folder',
      resolved: resolveRelativePath('', path),
    };
  }
  const address = parseAddress(location);
  if (!address) return { name, version, source: 'other', resolved: location.replace(/\/\/[^/]*@/, '//') };
  if (address.type === 'url') return tarballOrigin(name, version, address);
  const commit = address.ref?.replace(/(^|&)commit=/, '$1');
  const resolved = commit ? `${address.url}#${commit}` : address.url;
  return { name, version, source: 'git', resolved, host: address.host };
}

/** Follows a relative path from a folder. The result has no `.` parts, and `..` only at its start. */
export function resolveRelativePath(folder: string, path: string): string {
  const parts: string[] = [];
  for (const part of `${folder}/${path}`.split(/[/\\]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** The last part of a path, with its scope if it has one. */
export function nameAtEnd(path: string): string {
  const parts = path.split('/');
  return parts.slice(parts.at(-2)?.startsWith('@') ? -2 : -1).join('/');
}

export function exactVersion(text: string | undefined): string | undefined {
  if (text && PLAIN_VERSION.test(text)) return text;
  return validVersion(text, { loose: true }) ?? undefined;
}

/** Keeps the version that an entry states, if it is not the one that it fetches. */
export function statedUnless(
  served: string | undefined,
  stated: string | undefined,
): Pick<Origin, 'statedVersion'> {
  return served && stated && stated !== served ? { statedVersion: stated } : {};
}

function registryOrigin(name: string, written: string | undefined): Origin {
  const version = exactVersion(written);
  if (!version || !isPackageName(name)) return { name, version: written, source: 'other' };
  return { name, version, source: name.startsWith('@jsr/') ? 'jsr' : 'registry' };
}

function tarballOrigin(name: string, version: string | undefined, { url, host }: Address): Origin {
  const served = servedAt(url.slice(url.indexOf('/', 'https://'.length)), name, version);
  return { ...(served ?? { name, version, source: 'url' }), resolved: url, host };
}

/** The package that a registry serves at this path, if it is the path of a registry's tarball. */
export function servedAt(written: string, name: string, version: string | undefined): Origin | undefined {
  const path = decodeLeniently(written.replace(/\?.*/, ''));

  // The tarball is what gets installed, so its address outranks the name and version that the entry claims.
  const [, scope = '', base = '', file] = REGISTRY_TARBALL.exec(path) ?? [];
  const served = file?.startsWith(`${base}-`) ? exactVersion(file.slice(base.length + 1)) : undefined;
  if (served) {
    const stated = scope + base === name ? exactVersion(version) : undefined;
    return { ...registryOrigin(scope + base, served), ...statedUnless(served, stated) };
  }

  // Mirrors and private registries lay their paths out in many ways, but all name the package and version.
  const nameAt = path.indexOf(`/${name}/`);
  const isRelease = /\/(?:releases\/download|archive)\//.test(path);
  const isOtherFile = file !== undefined && !file.startsWith(tarballStem(name, version));
  const namesBoth = version && nameAt !== -1 && path.includes(version, nameAt);
  return namesBoth && !isRelease && !isOtherFile ? registryOrigin(name, version) : undefined;
}

/** The name of a version's tarball, without its extension. */
export function tarballStem(name: string, version = ''): string {
  return `${name.startsWith('@') ? name.slice(name.lastIndexOf('/') + 1) : name}-${version}`;
}
