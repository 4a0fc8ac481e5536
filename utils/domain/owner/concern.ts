import type { Finding } from '../advisories/advisory';
import type { Failure } from '../failure/failure';
import type { Flag, UnusualRelease } from '../flags/table';

/** What a rule found, with the facts that are needed to describe it. */
export type ConcernFacts =
  | { kind: 'malware' | 'advisory'; version: string; worst: Finding; others: number }
  | { kind: 'unusual-release'; unusual: UnusualRelease }
  | { kind: 'provenance-lost'; flag: Flag }
  | { kind: 'exposure'; share: number }
  | { kind: 'deprecated-in-use'; downloads: number }
  | { kind: 'deprecated-dependency'; dependencies: string[] }
  | { kind: 'falling'; change: number }
  | { kind: 'unreleased'; lastRelease: number }
  | { kind: 'old-major'; major: string; share: number }
  | { kind: 'open-issues'; repository: string; open: number };

/** One entry of "Needs attention". */
export type Concern = ConcernFacts & {
  /** A snooze refers to this. It changes with the cause, so that an old snooze cannot hide a new advisory. */
  id: string;
  name: string;
  repositoryUrl: string | null;
  /** Null when npm's counts are not known. */
  weekly: number | null;
  severity: number;
};

export const CHECKS = [
  'releases',
  'history',
  'downloads',
  'advisories',
  'versions',
  'dependencies',
  'issues',
] as const;
export type Check = (typeof CHECKS)[number];

/** What is known so far about one package. */
export interface Examination {
  name: string;
  concerns: Concern[];
  unchecked: { check: Check; failure: Failure }[];
  isDone: boolean;
}

/** How many packages are examined at a time. */
export const EXAMINED_AT_A_TIME = 10;

/** Downloads count logarithmically, so that a severe problem in a small package can still rank first. */
function scoreOf({ severity, weekly }: Concern): number {
  return severity * Math.log10(10 + (weekly ?? 0));
}

/** Highest score first. Packages that share a cause, such as a repository's issues, give one entry. */
export function rankConcerns(examinations: Iterable<Examination>): Concern[] {
  const seen = new Set<string>();
  return [...examinations]
    .flatMap(({ concerns }) => concerns)
    .sort((a, b) => scoreOf(b) - scoreOf(a) || (a.name + a.id < b.name + b.id ? -1 : 1))
    .filter(({ id }) => !seen.has(id) && seen.add(id));
}
