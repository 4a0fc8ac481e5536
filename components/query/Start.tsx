import type { JSX } from 'preact';
import { storedRecent } from '@/utils/store/recent';
import { useCommands } from '../hooks/use-commands';
import { useStored } from '../hooks/use-stored';
import { useViewState } from '../hooks/use-view-state';
import { ChooseLockfile } from '../lockfile/ChooseLockfile';
import { ViewLink } from '../ui/links';

const EXAMPLES = [
  ['pkg:react', 'One package'],
  ['pkg:typescript@next', 'A version or a tag'],
  ['pkg:vite@7.0.0..latest', 'What changed between versions'],
  ['@nuxt', 'All of a user or an organisation'],
  ['vue vs svelte', 'Compare packages'],
  ['markdown parser', 'Search'],
] as const;

/** Recent lookups and the query syntax: what the popup shows before anything is typed. */
export function Start(): JSX.Element {
  const recent = useStored(storedRecent);
  useViewState(recent ? 'ready' : 'loading');
  return (
    <div class="stack start">
      <h1 class="unseen">Packglance</h1>
      <RecentLookups recent={recent} />
      {recent && <Examples />}
    </div>
  );
}

export function RecentLookups({ recent }: { recent: string[] | undefined }): JSX.Element | null {
  const { run, problem } = useCommands();
  if (!recent?.length) return null;
  return (
    <section>
      <div class="section-head">
        <h2>Recent</h2>
        <button type="button" class="link" onClick={() => run('forgetLookups', null)}>
          Clear
        </button>
      </div>
      {problem && <p role="alert">{problem}</p>}
      <ul class="pills">
        {recent.map((query) => (
          <li key={query}>
            <ViewLink to={{ q: query }}>{query.replace(/^pkg:/, '')}</ViewLink>
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Examples(): JSX.Element {
  return (
    <section>
      <div class="section-head">
        <h2>Try</h2>
      </div>
      <ul class="examples">
        {EXAMPLES.map(([query, meaning]) => (
          <li key={query}>
            <ViewLink to={{ q: query }}>
              <code>{query}</code>
              <span class="muted">{meaning}</span>
            </ViewLink>
          </li>
        ))}
      </ul>
      <p class="muted hint">
        An npmjs.com or GitHub address works too, and so does an install command. In the address bar, type{' '}
        <kbd>pkg</kbd> and a space.
      </p>
      <p class="muted hint">
        <ChooseLockfile class="link">Check a lockfile…</ChooseLockfile> or drop one here. Nothing is sent
        before you agree.
      </p>
    </section>
  );
}
