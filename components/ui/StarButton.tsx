import type { JSX } from 'preact';
import type { Star } from '@/utils/domain/watch/stars';
import { useCommands } from '../hooks/use-command';
import { useStarred } from '../hooks/use-starred';
import { Icon } from './Icon';

/** Puts a package or an owner on the watchlist, or takes it off. */
export function StarButton({ kind, name }: Star): JSX.Element {
  const isStarred = useStarred({ kind, name });
  const { run, problem } = useCommands();
  const label = `Watch ${kind === 'owner' ? '@' : ''}${name}`;
  return (
    <>
      {problem && (
        <span class="note" role="alert" style="color:var(--pg-danger);white-space:normal">
          {problem}
        </span>
      )}
      <button
        type="button"
        class="button quiet"
        style={isStarred ? 'color:var(--pg-accent);background:none' : 'background:none'}
        title={isStarred ? 'Stop watching' : label}
        aria-label={label}
        aria-pressed={isStarred}
        data-star={kind}
        onClick={() => void run('setStar', { kind, name, isStarred: !isStarred })}
      >
        <Icon name="star" />
      </button>
    </>
  );
}
