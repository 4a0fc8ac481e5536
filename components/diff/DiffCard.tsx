import type { JSX } from 'preact';
import { diffQuery } from '@/utils/domain/query/build';
import { ViewLink } from '../ui/links';
import { DiffFrame } from './DiffFrame';
import { FactsSection } from './FactsSection';
import type { DiffProps } from './use-ends';

/** The popup has room for the facts, and leads to the app for the files. It downloads no tarball. */
export function DiffCard(props: DiffProps): JSX.Element {
  return (
    <DiffFrame
      {...props}
      controls={(_, { from, to }) => (
        <p class="muted">
          From {from.release?.version ?? from.spec} to {to.release?.version ?? to.spec}
        </p>
      )}
    >
      {(pair, ends) => (
        <>
          <ViewLink class="button primary" to={{ q: diffQuery(pair.after.name, props.from, props.to) }} inApp>
            See the files in the full view
          </ViewLink>
          {pair.before.version !== pair.after.version && <FactsSection pair={pair} ends={ends} />}
        </>
      )}
    </DiffFrame>
  );
}
