import type { JSX } from 'preact';
import type { Flag, UnusualRelease } from '@/utils/domain/flags/table';
import { gravestFirst, toneOf } from '@/utils/domain/flags/table';
import { diffQuery, packageQuery } from '@/utils/domain/query/build';
import { Icon } from '../ui/Icon';
import { ViewLink } from '../ui/links';

/** Labels alone, for rows. The reason is in the tooltip. */
export function FlagChips({ flags }: { flags: readonly Flag[] }): JSX.Element | null {
  if (flags.length === 0) return null;
  return (
    <span class="chips">
      {gravestFirst(flags).map(({ kind, label, reason }) => (
        <span key={kind} class={`chip ${toneOf(kind)}`} data-flag={kind} title={reason}>
          {label}
        </span>
      ))}
    </span>
  );
}

/** Each warning with its reason. Lost provenance is told once, among the signals if it is one. */
export function FlagList({ flags }: { flags: readonly Flag[] }): JSX.Element | null {
  if (flags.length === 0) return null;
  const signals = flags.flatMap(({ unusual }) => unusual?.signals ?? []);
  const untold = flags.filter(({ kind }) => !signals.some((signal) => signal.kind === kind));
  return (
    <ul class="flags">
      {gravestFirst(untold).map(({ kind, label, reason, unusual }) => (
        <li key={kind} class={`notice ${toneOf(kind)}`} data-flag={kind}>
          <Icon name={toneOf(kind) === 'note' ? 'info' : 'warning'} />
          {unusual ? (
            <div>
              <strong>{label}.</strong> <Signals of={unusual} />
              <LastUsual of={unusual} />
            </div>
          ) : (
            <span>
              <strong>{label}.</strong> {reason}
            </span>
          )}
        </li>
      ))}
    </ul>
  );
}

/** The reasons for which a release is unusual, and the lesser facts beside them. */
export function Signals({ of }: { of: Pick<UnusualRelease, 'signals' | 'asides'> }): JSX.Element {
  return (
    <ul class="signals">
      {of.signals.map(({ kind, sentence }) => (
        <li key={kind} data-signal={kind} data-flag={kind === 'provenance-lost' ? kind : undefined}>
          {kind === 'provenance-lost' && 'Provenance lost: '}
          {sentence}
        </li>
      ))}
      {of.asides.length > 0 && <li>{of.asides.join(' ')}</li>}
    </ul>
  );
}

export function LastUsual({
  of,
}: {
  of: Pick<UnusualRelease, 'name' | 'version' | 'lastUsual'>;
}): JSX.Element {
  const { name, version, lastUsual } = of;
  return (
    <p>
      The last usual version is <ViewLink to={{ q: packageQuery(name, lastUsual) }}>{lastUsual}</ViewLink>.{' '}
      <ViewLink to={{ q: diffQuery(name, lastUsual, version) }}>See what changed</ViewLink>
    </p>
  );
}

/** Stands in a row whose release is under 30 days old, and whose history could not be read. */
export function HistoryNotChecked(): JSX.Element {
  return <span class="remark">history not checked</span>;
}
