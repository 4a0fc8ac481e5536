import { isScoped, scopeOf } from '../package/names';

/** How a repository confirms that the package is really its own. */
export type OwnershipProof = 'provenance' | 'manifest' | 'workspace';

/** What OpenSSF Scorecard saw in a repository. A score is out of 10, and null where the check has no result. */
export interface Scorecard {
  date: string | null;
  checks: { name: string; score: number | null; reason: string | null }[];
}

/** A repository's stars and open issues, or the reason why a package gets none. */
export type ProjectFacts =
  | {
      status: 'verified';
      proof: OwnershipProof;
      /** `owner/repo`, in lower case. Packages of one monorepo share it, and so their stars. */
      id: string;
      stars: number | null;
      /** GitHub counts open pull requests among them. */
      openIssues: number | null;
      scorecard: Scorecard | null;
    }
  | {
      /** Only `unverified` is a warning: nothing in the repository confirms that the package is its own. */
      status: 'no-repository' | 'not-github' | 'unlisted' | 'unverified';
      reason: string;
    };

const MOST_GUESSES = 4;
const USUAL_WORKSPACES = ['packages/*'];

/** Where a monorepo most likely keeps a package that names no `directory`. Each guess costs a request. */
export function likelyFolders(name: string, workspaces: readonly string[]): string[] {
  const base = name.slice(name.indexOf('/') + 1);
  const spellings = isScoped(name) ? [base, `${scopeOf(name)}-${base}`, name] : [base];
  const patterns = (workspaces.length > 0 ? workspaces : USUAL_WORKSPACES).map((pattern) =>
    pattern.replace(/^\.\/|\/$/g, ''),
  );
  const folders = spellings.flatMap((spelling) =>
    patterns.map((pattern) => pattern.replace(/(\*\*\/)?\*+$/, spelling)),
  );
  const isPlainPath = (folder: string): boolean => /^[\w@][\w@.-]*(\/[\w@][\w@.-]*)*$/.test(folder);
  const isNamedSo = (folder: string): boolean => spellings.some((spelling) => folder.endsWith(spelling));
  return [...new Set(folders)].filter(isPlainPath).filter(isNamedSo).slice(0, MOST_GUESSES);
}
