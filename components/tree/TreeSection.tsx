import './tree.css';
import type { JSX } from 'preact';
import { plural } from '@/utils/lib/format';
import type { PackageTree } from '@/utils/protocol/tree';
import { CheckingAdvisories } from '../flags/CheckingAdvisories';
import { Section } from '../ui/controls';
import { Footnote } from '../ui/Footnote';
import { Count, Skeleton, Stat } from '../ui/figures';
import { FailureNotice, Progress } from '../ui/states';
import { Largest, Licences, Repeated } from './breakdown';
import { FlaggedTable } from './FlaggedTable';
import { DependencyCount, InstallBytes } from './InstallSize';
import { describeGaps, describeSource } from './tree-text';
import { countWarnings, type TreeAnswer } from './use-tree';

export function TreeSection({ answer }: { answer: TreeAnswer }): JSX.Element {
  const { data: tree, progress, failure, done } = answer;
  const lacking = failure ? <span class="unknown">Not checked</span> : <Skeleton width={5} />;
  const isAlone = tree?.dependencies === 0 && !tree.isCountPartial;
  const gaps = tree ? describeGaps(tree) : [];
  return (
    <Section title="What it installs" aside={<CheckingAdvisories isChecking={Boolean(tree) && !done} />}>
      <dl class="stats">
        <Stat label="Install size" note="unpacked, itself included">
          {tree ? <InstallBytes of={tree} /> : lacking}
        </Stat>
        <Stat label="Dependencies" note={isAlone ? 'it installs alone' : 'with peers and transitive ones'}>
          {tree ? <DependencyCount of={tree} /> : lacking}
        </Stat>
        {tree && tree.dependencies > 0 && <NeedALook tree={tree} answer={answer} />}
      </dl>
      {progress && !done && <Progress label="Resolving dependencies:" {...progress} />}
      <FailureNotice
        of={answer}
        lead={tree ? 'Some of the tree is not checked.' : 'The tree is not checked.'}
      />
      {tree && tree.dependencies > 0 && (
        <>
          <FlaggedTable flagged={tree.flagged} />
          <div class="tree-parts">
            <Largest tree={tree} />
            <Repeated tree={tree} />
            <Licences tree={tree} />
          </div>
          {done && !failure && !tree.advisories && (
            <Footnote>The tree is not checked for advisories: OSV is off or has not answered.</Footnote>
          )}
          {done && tree.uncheckedHistories > 0 && (
            <Footnote>History not checked for {plural(tree.uncheckedHistories, 'package')}.</Footnote>
          )}
        </>
      )}
      {gaps.length > 0 && <Footnote>{gaps.join(' ')}</Footnote>}
      {tree && !isAlone && <Footnote>{describeSource(tree)}</Footnote>}
    </Section>
  );
}

function NeedALook({ tree, answer }: { tree: PackageTree; answer: TreeAnswer }): JSX.Element {
  const { count, isWhole } = countWarnings(answer);
  const unknown = (
    <span class="unknown">{tree.advisories && !answer.isOld ? 'None so far' : 'Not checked'}</span>
  );
  return (
    <Stat label="Need a look" note="of those dependencies">
      {!isWhole && count > 0 && '≥\u00a0'}
      {isWhole || count > 0 ? (
        <Count stat="tree-warnings" value={count} />
      ) : answer.done ? (
        unknown
      ) : (
        <Skeleton width={3} />
      )}
    </Stat>
  );
}
