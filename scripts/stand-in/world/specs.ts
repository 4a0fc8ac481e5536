type StringMap = Record<string, string>;

/** What a version may state. Set on a package, these are the defaults of all its versions. */
export interface ReleaseFacts {
  description?: string;
  keywords?: string[];
  license?: string;
  homepage?: string;
  /** `owner/repo` on GitHub, or the field as package.json would hold it. */
  repository?: string | { type?: string; url: string; directory?: string };
  deprecated?: string;
  scripts?: StringMap;
  provenance?: boolean;
  trustedPublisher?: boolean;
  dependencies?: StringMap;
  peerDependencies?: StringMap;
  optionalDependencies?: StringMap;
  /** Unpacked size in bytes. */
  size?: number;
  /** Published files by path, for the tarball and for jsDelivr. Without them a tarball has only a bare manifest. */
  files?: StringMap;
  /** The tarball's very bytes, in place of those packed from `files`. */
  tarball?: Uint8Array;
  /** Laid over the version object. A key set to `undefined` is removed. */
  manifest?: Record<string, unknown>;
}

export interface VersionSpec extends ReleaseFacts {
  version: string;
  /** An ISO time. By default versions lie 30 days apart, and the last is 30 days old. */
  published?: string;
}

/**
 * The same count every day, a list that ends on the last counted day, or a function of the day
 * (`age` is 0 on the last counted day). `null` is a package that the downloads service does not know yet.
 */
export type Downloads = number | number[] | ((day: string, age: number) => number) | null;

export interface Usage {
  downloads?: Downloads;
  /** Last week's downloads by version. By default all go to the latest. */
  versionDownloads?: Record<string, number>;
  dependents?: number;
}

export interface PackageSpec extends ReleaseFacts, Usage {
  name: string;
  /** Oldest first. */
  versions?: (string | VersionSpec)[];
  /** `latest` defaults to the last version that is not a prerelease. */
  distTags?: StringMap;
  maintainers?: string[];
  readme?: string;
  /** An ISO time. The package then has no versions. */
  unpublished?: string;
}

export interface AdvisorySpec {
  id: string;
  package: string;
  summary?: string;
  severity?: 'LOW' | 'MODERATE' | 'HIGH' | 'CRITICAL';
  introduced?: string;
  fixed?: string;
  lastAffected?: string;
  /** Exact versions in place of a range, as malware records have. */
  versions?: string[];
  aliases?: string[];
  withdrawn?: string;
}

export interface ScorecardCheck {
  name: string;
  /** Out of 10, or -1 for no result. */
  score: number;
  reason: string;
}

export interface ProjectSpec {
  /** `owner/repo` on GitHub. */
  repository: string;
  stars?: number;
  forks?: number;
  openIssues?: number;
  scorecard?: ScorecardCheck[];
  description?: string;
  license?: string;
}
