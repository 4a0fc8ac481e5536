import type { AdoptionLine, Grouping } from '@/utils/domain/watchlist/adoption';
import type { Star } from '@/utils/domain/watchlist/stars';

/** The state of the checks for one starred name. */
export interface CheckState {
  name: string;
  isQueued: boolean;
  /** When it was last checked in full. */
  checkedAt: string | null;
  /** Why the last try failed, in part or in whole. */
  problem: string | null;
}

export interface WatchedPackage extends CheckState {
  /** Null before the first check. Its `version` is null when npm has no such package. */
  latest: { version: string | null; deprecated: boolean } | null;
}

export interface WatchedOwner extends CheckState {
  count: number | null;
  /** How many of its packages are watched. */
  watched: number;
}

export interface WatchStatus {
  packages: WatchedPackage[];
  owners: WatchedOwner[];
  /** Counts all watched packages and owners, including the owners' packages. */
  total: number;
  queued: number;
  failed: number;
  problem: string | null;
  /** The oldest of their last full checks. Null while one has had none. */
  checkedAt: string | null;
  isRunning: boolean;
  /** The last hourly check, and how many packages it took. Null before the first. */
  hourly: { checkedAt: number; count: number; problem: string | null } | null;
}

export interface AdoptionAnswer {
  weeks: number;
  /** The first day of the first saved week, and the last day of the last. Null with no week. */
  span: { start: string; end: string } | null;
  lastTotal: number;
  lines: Record<Grouping, AdoptionLine[]>;
  isQueued: boolean;
  problem: string | null;
}

export interface WatchlistQuestions {
  setStar: { params: Star & { isStarred: boolean }; answer: null };
  watchStatus: { params: null; answer: WatchStatus };
  checkWatchlist: { params: null; answer: null };
  markSeen: { params: { ids: string[] }; answer: null };
  /** Null for a package whose adoption is not being saved. */
  adoption: { params: { name: string }; answer: AdoptionAnswer | null };
}
