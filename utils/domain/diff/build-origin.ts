/** Where a version's provenance says that it was built. The addresses are `http(s)` ones. */
export interface BuildOrigin {
  /** Such as `github.com/owner/name`. */
  repository: string;
  commit: { sha: string; url: string } | null;
  runUrl: string | null;
}
