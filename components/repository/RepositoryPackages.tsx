import type { JSX } from 'preact';
import { toneOf } from '@/utils/domain/flags/table';
import { packageQuery } from '@/utils/domain/query/build';
import { fullName } from '@/utils/domain/sites/github-pages';
import { plural } from '@/utils/lib/format';
import { Footnote } from '../ui/Footnote';
import { Skeleton } from '../ui/figures';
import { Icon } from '../ui/Icon';
import { Lazy } from '../ui/Lazy';
import { ViewLink, WebLink } from '../ui/links';
import { FailureNotice, Progress } from '../ui/states';
import { WithViewState } from '../ui/WithViewState';
import { OwnPackage } from './OwnPackage';
import type { NamedPackage, RepositoryData } from './use-repository';

const MOST_UNVERIFIED = 3;

/** What a repository publishes, in whichever state that is. It sets the view's state. */
export function RepositoryPackages({ of }: { of: RepositoryData }): JSX.Element {
  const { isDone, progress, own, unverified, failure, staleSince, partial, denoOnly } = of;
  const [only] = own;
  if (!isDone) {
    return (
      <WithViewState state="loading">
        {progress ? <Progress {...progress} /> : <Skeleton width={30} />}
      </WithViewState>
    );
  }
  const isEmpty = own.length + unverified.length === 0;
  return (
    <>
      {!only && <WithViewState state={isEmpty ? (failure ? 'error' : 'empty') : 'ready'} />}
      {partial && partial.done > 0 && <Progress label="Partial list. Workspaces read:" {...partial} />}
      <FailureNotice of={of} lead={isEmpty ? undefined : 'Some packages may be missing.'} />
      {only && own.length === 1 && <OwnPackage key={only.local.name} of={only} />}
      {own.length > 1 && (
        <Lazy
          load={() => import('./Workspaces')}
          lead="No list of packages."
          fallback={
            <WithViewState state="loading">
              <Skeleton width={30} />
            </WithViewState>
          }
        >
          {({ Workspaces }) => <Workspaces packages={own} isWhole={!failure || staleSince !== undefined} />}
        </Lazy>
      )}
      {unverified.slice(0, MOST_UNVERIFIED).map((entry) => (
        <Unverified key={entry.local.name} of={entry} />
      ))}
      {unverified.length > MOST_UNVERIFIED && (
        <Footnote>
          npm does not point back here for {plural(unverified.length - MOST_UNVERIFIED, 'more package')}{' '}
          either.
        </Footnote>
      )}
      {isEmpty && !failure && <Footnote>Nothing from here is published on npm.</Footnote>}
      {denoOnly > 0 && (
        <Footnote>Not shown: {plural(denoOnly, 'Deno package')} named for JSR, not npm.</Footnote>
      )}
    </>
  );
}

function Unverified({ of: { local, latest, ownership } }: { of: NamedPackage }): JSX.Element {
  const { repository } = latest;
  const name = <ViewLink to={{ q: packageQuery(local.name) }}>{local.name}</ViewLink>;
  const owner = repository && (
    <WebLink href={repository.url}>
      {repository.github ? fullName(repository.github) : repository.url.replace(/^https?:\/\//, '')}
    </WebLink>
  );
  return (
    <p class={`notice ${toneOf('unverified-repo')}`} data-flag="unverified-repo">
      <Icon name="warning" />
      <span>
        {ownership === 'upstream' && (
          <>
            <strong>A fork.</strong> On npm, {name} is the package of {owner}.
          </>
        )}
        {ownership === 'foreign' && (
          <>
            <strong>Not this repository’s package.</strong> On npm, the name {name} belongs to {owner}.
          </>
        )}
        {ownership === 'unchecked' && (
          <>
            <strong>Not verified.</strong> On npm, {name} points to {owner}. Whether that is a former name of
            this repository could not be checked.
          </>
        )}
        {ownership === 'unclaimed' && (
          <>
            <strong>Not verified.</strong> On npm, {name} names no repository, so nothing points back here.
          </>
        )}
      </span>
    </p>
  );
}
