import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { describeFailure, isTransient } from '@/utils/domain/failure/failure';
import { SETTINGS_FILES } from '@/utils/domain/registry/settings-files';
import { plural } from '@/utils/lib/format';
import { useAnswer } from '../hooks/use-answer';
import { UnreadFiles } from '../manifest/UnreadFiles';
import { LookUpGate } from '../repository/ConsentGate';
import { Footnote } from '../ui/Footnote';
import { Skeleton } from '../ui/figures';
import { EmptyState, ErrorState } from '../ui/states';
import { WithViewState } from '../ui/WithViewState';
import { ChooseLockfile } from './ChooseLockfile';
import { DropContext } from './drop-context';
import { LockfilePanel } from './LockfilePanel';
import { type DroppedLockfile, readDropped } from './read-dropped';

/** The popup and the app on a lockfile that was dropped or chosen. */
export function DroppedView(): JSX.Element {
  const drop = useContext(DropContext);
  const files = drop?.files ?? [];
  const read = useAnswer(
    (_, signal) => readDropped(files, signal),
    files.length > 0 ? drop?.serial : undefined,
  );

  if (read.failure && isTransient(read.failure)) {
    return (
      <WithViewState state="error">
        <ErrorState of={read} />
      </WithViewState>
    );
  }
  if (!drop || files.length === 0 || read.failure) {
    return (
      <EmptyState title={read.failure ? 'This cannot be checked' : 'Check a lockfile'}>
        <WithViewState state={read.failure ? 'error' : 'empty'} />
        {read.failure ? (
          <p role="alert">{describeFailure(read.failure)}</p>
        ) : (
          <p>
            Drop a lockfile of npm, pnpm, Yarn, Bun or Deno here, with its package.json and .npmrc if you
            like. Nothing is sent before you agree.
          </p>
        )}
        <ChooseLockfile class="button primary">Choose a lockfile…</ChooseLockfile>
      </EmptyState>
    );
  }
  const { data } = read;
  return (
    <div class="stack dropped">
      <header class="title">
        <h1>{data?.path ?? 'Lockfile'}</h1>
        <p class="muted">
          {data && data.companions.length > 0 && `With ${data.companions.join(', ')} · `}
          <ChooseLockfile class="link">Choose another…</ChooseLockfile>
        </p>
      </header>
      {!data && (
        <WithViewState state="loading">
          <Skeleton width={30} />
        </WithViewState>
      )}
      {data && drop.isAgreed && <LockfilePanel key={drop.serial} of={data} startsOpen />}
      {data && !drop.isAgreed && <Waiting of={data} onLookUp={drop.agree} />}
      {data && <Gaps of={data} />}
    </div>
  );
}

function Waiting({ of, onLookUp }: { of: DroppedLockfile; onLookUp(): void }): JSX.Element {
  const count = of.rows.filter(({ entry }) => entry).length;
  const hasSettings = SETTINGS_FILES.some((name) => of.companions.includes(name));
  return (
    <WithViewState state="empty">
      <LookUpGate
        why="This file may be private"
        sends={`the names and versions of ${plural(count, 'package')}`}
        onLookUp={onLookUp}
      />
      <UnreadFiles problems={of.problems} />
      {!hasSettings && (
        <Footnote>
          A lockfile may not say which names come from a private registry. To keep those back, give it
          together with the project’s .npmrc or .yarnrc.yml.
        </Footnote>
      )}
    </WithViewState>
  );
}

function Gaps({ of: { rows, companions, unused } }: { of: DroppedLockfile }): JSX.Element {
  const lacksManifest =
    !companions.includes('package.json') && rows.some(({ isDevOnly }) => isDevOnly === null);
  return (
    <>
      {lacksManifest && (
        <Footnote>
          To learn which packages are for development only, give this lockfile together with its package.json.
        </Footnote>
      )}
      {unused.length > 0 && <Footnote>Not read: {unused.join(', ')}.</Footnote>}
    </>
  );
}
