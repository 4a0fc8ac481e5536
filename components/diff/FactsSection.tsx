import type { JSX } from 'preact';
import { useAnswer } from '../hooks/use-answer';
import { Section } from '../ui/controls';
import { Skeleton } from '../ui/figures';
import { FailureNotice } from '../ui/states';
import { AdvisoryChanges } from './AdvisoryChanges';
import { FactsTable } from './FactsTable';
import { ReleaseSignals } from './ReleaseSignals';
import type { Ends, Pair } from './use-ends';

/** Only what differs. The warnings come first, and the table after them. */
export function FactsSection({ pair, ends }: { pair: Pair; ends: Ends }): JSX.Element {
  const { before, after } = pair;
  const changes = useAnswer('diffFacts', { name: after.name, from: before.version, to: after.version });
  return (
    <Section title="Facts" id="facts">
      <ReleaseSignals pair={pair} />
      <AdvisoryChanges ends={ends} />
      {changes.data && <FactsTable pair={pair} changes={changes.data} />}
      {!changes.data && !changes.failure && <Skeleton width={40} />}
      {!changes.data && <FailureNotice of={changes} lead="The manifests were not compared." />}
    </Section>
  );
}
