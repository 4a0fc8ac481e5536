import type { Finding } from '../domain/advisory';
import type { Flag } from '../domain/flags';
import type { Release } from '../domain/release';

export type Absence =
  | { status: 'not-found' }
  | { status: 'unpublished'; when: string }
  /** The package exists, but not in the version asked for. */
  | { status: 'no-version'; name: string; latest: string };

export type PackageAnswer = { status: 'found'; release: Release; flags: Flag[] } | Absence;

export interface PackageQuestions {
  /** `version` may be exact, a dist-tag or a range; null means `latest`. The date may come in a later update. */
  package: { params: { name: string; version: string | null }; answer: PackageAnswer };
  advisories: { params: { name: string; version: string }; answer: { findings: Finding[]; flags: Flag[] } };
  nearNames: { params: { name: string }; answer: string[] };
}
