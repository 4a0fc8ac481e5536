import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { membershipIn } from '@/utils/domain/manifest/membership';
import { findWorkspaces } from '@/utils/domain/manifest/workspaces';
import { compareProject } from '@/utils/domain/pull/compare-project';
import { rankReviews, reviewRow } from '@/utils/domain/pull/review';
import { readChanges } from '@/utils/page/github/pull-projects';
import { addPull } from '../../../scripts/stand-in/world/pull.ts';
import { Repository } from '../../../scripts/stand-in/world/repository.ts';

export const REGISTRY = 'https://registry.invalid';
export const NOW = Date.parse('2026-06-10T12:00:00Z');

/** The files below a folder of `tests/fixtures`, by their paths from there. */
export function fixtureFiles(folder: string, prefix = '') {
  const root = join(import.meta.dirname, '../../fixtures', folder);
  const paths = readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths.map((path) => [prefix + relative(root, path).replaceAll('\\', '/'), readFileSync(path, 'utf8')]),
  );
}

/** The changes between two sets of files, and the paths that were fetched for them. */
export async function changesOf(before, after, { renames, fetchFile, isListed = true } = {} as never) {
  const repository = new Repository({ repository: 'acme/shop' });
  const pull = addPull(repository, { before, after, renames });
  const files = pull.files.map(({ path, oldPath, status }) => {
    return { path, oldPath, status: ['added', 'removed'].includes(status) ? status : 'changed' };
  });
  const fetched = [];
  const changes = await readChanges(
    { ...pull, files, isComplete: true },
    {
      async fetchFile(commit, path) {
        fetched.push(path);
        const text = repository.resolve(commit).files.get(path) ?? null;
        return fetchFile ? fetchFile(path, text) : text;
      },
      membershipOf: async (texts) => membershipIn(texts),
      async workspaceFolders(root, patterns) {
        const prefix = root && `${root}/`;
        const paths = [...repository.resolve(pull.head).files.keys()].flatMap((path) =>
          isListed && path.startsWith(prefix) ? path.slice(prefix.length) : [],
        );
        return { paths: findWorkspaces(patterns, paths), isComplete: isListed };
      },
      compare: async (project) =>
        compareProject(project, { registry: REGISTRY, popular: ['lodash', 'express'] }),
    },
  );
  return { ...changes, fetched, lines: changes.rows.map(lineOf) };
}

function lineOf({ change, name, alias, from, to, direct, folders }) {
  const ends = [from?.text, to?.text].filter(Boolean).join(' → ');
  const where = direct && `[${folders.map((folder) => folder || '.').join(' ')}]`;
  return [change, name, alias && `as ${alias}`, ends, where].filter(Boolean).join(' ');
}

/** A project whose dependencies are all direct. Each is a version, or the fields of its entry. */
export function project(locked, folder = '') {
  const entries = Object.entries(locked).map(([name, given]) => {
    const {
      version,
      host = 'registry.invalid',
      ...rest
    } = typeof given === 'string' ? { version: given } : given;
    const resolved = `https://${host}/${name}/-/${name.split('/').at(-1)}-${version}.tgz`;
    return [name, { version, resolved, integrity: `sha512-${version.replaceAll('.', '')}`, ...rest }];
  });
  const dependencies = Object.fromEntries(entries.map(([name, { version }]) => [name, `^${version}`]));
  const packages = Object.fromEntries(entries.map(([name, entry]) => [`node_modules/${name}`, entry]));
  return {
    [`${folder}package.json`]: { dependencies },
    [`${folder}package-lock.json`]: { lockfileVersion: 3, packages: { '': { dependencies }, ...packages } },
  };
}

export const release = (version, facts = {}) => ({
  version,
  published: '2026-01-01T00:00:00Z',
  deprecated: null,
  license: 'MIT',
  installScripts: [],
  provenance: false,
  trustedPublisher: false,
  unpackedSize: 1000,
  integrity: `sha512-${version.replaceAll('.', '')}`,
  securityHolder: false,
  notesUrl: null,
  history: { flags: [], isChecked: true },
  ...facts,
});

export const finding = (id, facts = {}) => ({
  id,
  summary: null,
  severity: 'high',
  malicious: false,
  fixed: null,
  ...facts,
});

/** `releases` and `findings` are by `name@version`. What they leave out is an ordinary release with no advisory. */
export async function reviewsOf(before, after, releases = {}, findings = {}) {
  const known = {
    release(name, spec) {
      const facts = `${name}@${spec}` in releases ? releases[`${name}@${spec}`] : {};
      return facts && release(spec, facts);
    },
    findings: (name, version) => (`${name}@${version}` in findings ? findings[`${name}@${version}`] : []),
  };
  const { rows } = await changesOf(before, after);
  return rankReviews(rows.map((row) => reviewRow(row, known, NOW)));
}

export const kindsOf = (review) => review.flags.map(({ kind }) => kind);
