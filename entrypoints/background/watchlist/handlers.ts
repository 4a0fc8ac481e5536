import * as v from 'valibot';
import { FailureError, internalFailure } from '@/utils/domain/failure/failure';
import { changeId, MOST_CHANGES } from '@/utils/domain/watchlist/changes';
import { newRun } from '@/utils/domain/watchlist/check-run';
import { MOST_STARS, starredName } from '@/utils/domain/watchlist/stars';
import { plural } from '@/utils/lib/format';
import type { WatchlistQuestions } from '@/utils/protocol/watchlist';
import { storedSettings } from '@/utils/store/settings';
import { storedStars } from '@/utils/store/stars';
import { readStored, updateStored } from '@/utils/store/stored';
import { storedChanges, storedRun } from '@/utils/store/watchlist';
import { type Handlers, ownerNameParam, packageNameParam, packageParams } from '../handler';
import { readAdoption, readStatus } from './status';
import { watcherOf } from './watcher';

export const watchlistHandlers: Handlers<WatchlistQuestions> = {
  setStar: {
    params: v.variant('kind', [
      v.object({ kind: v.literal('package'), name: packageNameParam, isStarred: v.boolean() }),
      v.object({ kind: v.literal('owner'), name: ownerNameParam, isStarred: v.boolean() }),
    ]),
    fromSites: true,
    async answer({ isStarred, ...star }) {
      const name = starredName(star);
      const most = MOST_STARS[star.kind];
      await updateStored(storedStars, (stars) => {
        const others = stars[star.kind].filter((other) => other !== name);
        if (isStarred && others.length >= most) {
          throw new FailureError(
            internalFailure(`The watchlist is full: it takes ${plural(most, star.kind)}.`),
          );
        }
        return { ...stars, [star.kind]: isStarred ? [...others, name] : others };
      });
      return null;
    },
  },

  watchStatus: {
    params: v.null(),
    fromSites: false,
    isSameInPrivate: true,
    answer: (_, { backend }) => readStatus(watcherOf(backend)),
  },

  checkWatchlist: {
    params: v.null(),
    fromSites: false,
    isSameInPrivate: true,
    async answer(_, { backend }) {
      // The run is saved here, so that the page gets the error if saving fails.
      await updateStored(storedRun, () => newRun(Date.now()));
      void watcherOf(backend).wake('more');
      // The run covers all that is starred, and only the hourly check covers the user's own packages.
      if ((await readStored(storedSettings)).me) void watcherOf(backend).wake('hourly');
      return null;
    },
  },

  markSeen: {
    params: v.object({ ids: v.pipe(v.array(v.string()), v.maxLength(MOST_CHANGES)) }),
    fromSites: false,
    async answer({ ids }, { isPrivate }) {
      // A change is marked by being shown, which the user did not ask to have stored.
      if (isPrivate) return null;
      const seen = new Set(ids);
      await updateStored(storedChanges, (changes) =>
        changes.map((change) => (seen.has(changeId(change)) ? { ...change, seen: true } : change)),
      );
      return null;
    },
  },

  adoption: {
    params: packageParams,
    fromSites: false,
    isSameInPrivate: true,
    answer: ({ name }, { backend }) => readAdoption(watcherOf(backend), name),
  },
};
