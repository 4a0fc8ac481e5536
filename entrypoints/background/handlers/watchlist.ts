import type { WatchlistQuestions } from '@/utils/questions/watchlist';
import type { Handlers } from '../handler';

export const watchlistHandlers: Handlers<WatchlistQuestions> = {};
