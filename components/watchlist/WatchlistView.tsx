import type { JSX } from 'preact';
import { toneOf } from '@/utils/domain/flags/table';
import { watchedChanges } from '@/utils/domain/watchlist/changes';
import { formatCount, plural } from '@/utils/lib/format';
import type { WatchStatus } from '@/utils/protocol/watchlist';
import { storedSettings } from '@/utils/store/settings';
import { storedStars } from '@/utils/store/stars';
import { storedChanges } from '@/utils/store/watchlist';
import { useCommands } from '../hooks/use-commands';
import { useStored } from '../hooks/use-stored';
import { useViewState } from '../hooks/use-view-state';
import { ImportExport } from '../import-export/ImportExport';
import { RowsSkeleton } from '../package/PackageRows';
import { Footnote } from '../ui/Footnote';
import { Icon } from '../ui/Icon';
import { ErrorState, Progress } from '../ui/states';
import { ChangesSection } from './ChangesSection';
import { useWatchAnswer } from './use-watch-answer';
import { WatchedOwners } from './WatchedOwners';
import { WatchedPackages } from './WatchedPackages';
import './watchlist.css';

export function WatchlistView(): JSX.Element {
  const answer = useWatchAnswer('watchStatus', null, (status) => status.isRunning);
  const stars = useStored(storedStars);
  const changes = useStored(storedChanges);
  const settings = useStored(storedSettings);
  const { run, problem } = useCommands();
  const status = answer.data;
  const isLoaded = status && stars && changes && settings;
  const watches = Boolean(status?.total || settings?.me);
  useViewState(answer.failure ? 'error' : !isLoaded ? 'loading' : watches ? 'ready' : 'empty');
  if (answer.failure) return <ErrorState of={answer} />;
  if (!isLoaded) return <RowsSkeleton />;

  return (
    <div class="stack watch-page">
      <div class="watch-head">
        <div class="title">
          <h1>Watchlist</h1>
          <p class="muted">{summaryOf(status, settings.me)}</p>
        </div>
        {watches && (
          <button type="button" class="button" onClick={() => run('checkWatchlist', null)}>
            Check now
          </button>
        )}
      </div>
      {problem && <p role="alert">{problem}</p>}
      {status.total === 0 && <HowToWatch />}
      {watches && <CheckNotices status={status} />}
      {watches && <ChangesSection changes={watchedChanges(changes, stars, settings.me)} status={status} />}
      <WatchedPackages packages={status.packages} />
      <WatchedOwners owners={status.owners} />
      <ImportExport />
    </div>
  );
}

function summaryOf({ total, owners, packages: starred }: WatchStatus, me: string | null): string {
  const often = [starred.length > 0 && 'starred packages', me && `the packages of @${me}`].filter(Boolean);
  const hourly = often.length > 0 ? ` New releases of ${often.join(' and ')} are looked for every hour.` : '';
  if (total === 0) return hourly.trim() || 'Nothing is watched yet.';
  const packages = plural(total - owners.length, 'package');
  const owned = owners.length > 0 ? `, including those of ${plural(owners.length, 'owner')}` : '';
  return `${packages}${owned}, checked once a day.${hourly}`;
}

function HowToWatch(): JSX.Element {
  return (
    <p class="watch-empty">
      <Icon name="star" />
      <span>
        Press the star beside a package, a user or an organisation, or import your <code>package.json</code>{' '}
        below. Packglance then tells you of new releases, advisories, deprecations, changed maintainers,
        milestones and turns in downloads.
      </span>
    </p>
  );
}

function CheckNotices({ status }: { status: WatchStatus }): JSX.Element {
  const { total, queued, failed, problem, isRunning } = status;
  const settings = useStored(storedSettings);
  return (
    <>
      {isRunning && <Progress label="Checked" done={total - queued} total={total} />}
      {problem && (
        <div class={`notice ${toneOf('stale-data')}`} role="status" data-flag="stale-data">
          <Icon name="warning" />
          <span>
            <strong>
              {failed > 0
                ? `${formatCount(failed)} of ${formatCount(total)} could not be fully checked.`
                : 'The check stopped.'}
            </strong>{' '}
            {problem} Packglance will try again by itself.
          </span>
        </div>
      )}
      {!problem && status.hourly?.problem && (
        <Footnote flag="stale-data">The last hourly check was incomplete. {status.hourly.problem}</Footnote>
      )}
      {settings?.services.osv === false && (
        <Footnote>Advisories are not checked: OSV is turned off in Settings.</Footnote>
      )}
    </>
  );
}
