import { parseArgs } from 'node:util';

/** What the check asks about. Each can be set by the flag of its name. */
export interface Subjects {
  /** A package with a README, dependencies, dependents, and an advisory on some version. */
  package: string;
  /** Its repository, as `owner/repo`, with the package at the root. */
  repo: string;
  user: string;
  org: string;
  /** The number of a pull request in that repository that changes a manifest or a lockfile. */
  pull: string | undefined;
}

export function parseSubjects(args: string[]): Subjects {
  const { values } = parseArgs({
    args,
    options: {
      package: { type: 'string', default: 'express' },
      repo: { type: 'string', default: 'expressjs/express' },
      user: { type: 'string', default: 'ulisesgascon' },
      org: { type: 'string', default: 'nuxt' },
      pull: { type: 'string' },
    },
  });
  return { ...values, pull: values.pull };
}
