import type { JSX } from 'preact';
import { type Finding, isSameFinding } from '@/utils/domain/advisories/advisory';
import { advisoryUrl } from '@/utils/domain/advisories/advisory-url';
import { plural } from '@/utils/lib/format';
import { combineLoads } from '../hooks/use-answer';
import { Icon } from '../ui/Icon';
import { WebLink } from '../ui/links';
import { ShowMore, usePaging } from '../ui/paging';
import { FailureNotice } from '../ui/states';
import type { Ends } from './use-ends';

const FIRST_SHOWN = 5;

const onlyIn = (these: Finding[], those: Finding[]): Finding[] =>
  these.filter((finding) => !those.some((other) => isSameFinding(finding, other)));

/** The advisories that the second version brings and those that it ends. Both need OSV's answer for each. */
export function AdvisoryChanges({ ends: { from, to } }: { ends: Ends }): JSX.Element {
  const load = combineLoads(from.advisories, to.advisories);
  const [before, after] = [from.advisories.data?.findings, to.advisories.data?.findings];
  const introduced = before && after ? onlyIn(after, before) : [];
  const fixed = before && after ? onlyIn(before, after) : [];
  const isSettled = load.done && !load.failure;
  return (
    <>
      <FindingList change="introduced" findings={introduced} />
      <FindingList change="fixed" findings={fixed} />
      <FailureNotice of={load} lead="Advisories not checked." />
      {!load.failure && introduced.length + fixed.length === 0 && (
        <p class="muted">{isSettled ? 'No advisory is fixed or introduced.' : 'Checking advisories…'}</p>
      )}
    </>
  );
}

function FindingList({
  change,
  findings,
}: {
  change: 'introduced' | 'fixed';
  findings: Finding[];
}): JSX.Element | null {
  const paging = usePaging(findings, FIRST_SHOWN);
  if (findings.length === 0) return null;
  const isFixed = change === 'fixed';
  return (
    <div class={`notice ${isFixed ? 'diff-good' : 'danger'}`} data-advisories={change}>
      <Icon name={isFixed ? 'check' : 'warning'} />
      <div>
        <strong>
          {isFixed ? 'Fixes' : 'Introduces'} {plural(findings.length, 'advisory', 'advisories')}
        </strong>
        <ul>
          {paging.shown.map(({ id, malicious, severity, summary }) => (
            <li key={id}>
              <WebLink href={advisoryUrl(id)}>{id}</WebLink> (
              {malicious ? 'malware' : (severity ?? 'not rated')}){summary && `: ${summary}`}
            </li>
          ))}
        </ul>
        <ShowMore of={paging} />
      </div>
    </div>
  );
}
