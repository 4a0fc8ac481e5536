import * as v from 'valibot';
import { starredName } from '@/utils/domain/watch/stars';
import type { WatchlistQuestions } from '@/utils/questions/watchlist';
import { storedStars } from '@/utils/store/stars';
import { updateStored } from '@/utils/store/stored';
import { type Handlers, ownerName, packageName } from '../handler';

export const watchlistHandlers: Handlers<WatchlistQuestions> = {
  setStar: {
    params: v.variant('kind', [
      v.object({ kind: v.literal('package'), name: packageName, isStarred: v.boolean() }),
      v.object({ kind: v.literal('owner'), name: ownerName, isStarred: v.boolean() }),
    ]),
    fromSites: true,
    async answer({ isStarred, ...star }) {
      const name = starredName(star);
      await updateStored(storedStars, (stars) => {
        const others = stars[star.kind].filter((other) => other !== name);
        return { ...stars, [star.kind]: isStarred ? [...others, name] : others };
      });
      return null;
    },
  },
};
