import type { JSX } from 'preact';
import { isAlarmingChange, unseenChanges } from '@/utils/domain/watchlist/changes';
import { plural } from '@/utils/lib/format';
import { storedSettings } from '@/utils/store/settings';
import { storedStars } from '@/utils/store/stars';
import { storedChanges } from '@/utils/store/watchlist';
import { useStored } from '../hooks/use-stored';
import { Icon } from '../ui/Icon';
import { ViewLink } from '../ui/links';
import { newsText } from './news-text';
import './watchlist.css';

/** A line that leads to the watchlist while it has news. The popup has no such page, and opens the app. */
export function UnseenChanges(): JSX.Element | null {
  const changes = useStored(storedChanges);
  const stars = useStored(storedStars);
  const me = useStored(storedSettings)?.me ?? null;
  const unseen = changes && stars ? unseenChanges(changes, stars, me) : [];
  const count = unseen.length;
  const alarm = unseen.find(isAlarmingChange);
  if (count === 0) return null;
  return (
    <ViewLink
      class={alarm ? 'watch-unseen danger' : 'watch-unseen'}
      to={{ view: 'watchlist' }}
      inApp={location.pathname !== '/app.html'}
    >
      <Icon name={alarm ? 'warning' : 'star'} />
      <span>
        <data value={count} data-stat="unseen-changes">
          {plural(count, 'change')}
        </data>{' '}
        on your watchlist since you last looked{alarm && `. ${newsText(alarm).label}: ${alarm.name}`}
      </span>
      <Icon name="chevron" />
    </ViewLink>
  );
}
