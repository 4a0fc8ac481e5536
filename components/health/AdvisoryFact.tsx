import type { JSX } from 'preact';
import type { Finding } from '@/utils/domain/advisories/advisory';
import { toneOf } from '@/utils/domain/flags/table';
import { plural } from '@/utils/lib/format';
import type { Answer } from '../hooks/use-answer';
import { SectionLink } from '../package/sections';
import { isFullyChecked, type TreeAnswer } from '../tree/use-tree';
import { Count } from '../ui/figures';
import { Fact, PendingFact } from './Fact';

interface Props {
  answer: Answer<{ findings: Finding[] }>;
  tree: TreeAnswer;
}

/** The version's own advisories, and how many more lie in what it installs. */
export function AdvisoryFact({ answer, tree }: Props): JSX.Element {
  const findings = answer.data?.findings;
  // An expired "no advisories" may no longer be true, so it is not shown.
  if (!findings || (findings.length === 0 && (answer.isOld || answer.failure))) {
    if (answer.failure) return <PendingFact label="Advisories" failure={answer.failure} />;
    return (
      <Fact label="Advisories" reason="OSV has not answered yet.">
        Checking…
      </Fact>
    );
  }
  const [worst] = findings;
  const { count = 0, hasMalware = false } = tree.data?.advisories ?? {};
  const isClear = isFullyChecked(tree) ? 'fine' : 'plain';
  const own = worst ? 'From OSV, and listed below.' : 'OSV lists none for this version.';
  return (
    <Fact
      label="Advisories"
      tone={
        worst || count > 0 ? toneOf(worst?.malicious || hasMalware ? 'malicious' : 'vulnerable') : isClear
      }
      reason={`${own} ${describeTree(tree)}`}
    >
      {worst ? describeFindings(worst, findings.length) : 'None known'}
      {count > 0 && (
        <>
          {worst ? ', and ' : ', but '}
          <SectionLink to="What it installs">
            {!isFullyChecked(tree) && '≥\u00a0'}
            <Count stat="tree-advisories" value={count} /> {worst && 'more '}in its tree
          </SectionLink>
        </>
      )}
    </Fact>
  );
}

function describeFindings({ malicious, severity }: Finding, count: number): string {
  if (malicious) return 'Malware';
  return (
    plural(count, 'advisory', 'advisories') + (severity ? `, ${count > 1 ? 'up to ' : ''}${severity}` : '')
  );
}

function describeTree(tree: TreeAnswer): string {
  const { advisories, dependencies } = tree.data ?? {};
  if (advisories?.hasMalware) return 'It installs malware.';
  if (advisories?.count) return '';
  if (isFullyChecked(tree)) return dependencies === 0 ? '' : 'Its tree has none.';
  if (!tree.done) return 'Its tree is being checked.';
  return advisories && !tree.isOld ? 'Part of its tree is not checked.' : 'Its tree is not checked.';
}
