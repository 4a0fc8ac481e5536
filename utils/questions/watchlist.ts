import type { Star } from '../domain/watch/stars';

export interface WatchlistQuestions {
  setStar: { params: Star & { isStarred: boolean }; answer: null };
}
