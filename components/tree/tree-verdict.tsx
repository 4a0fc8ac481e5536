import type { JSX } from 'preact';
import { gravestFirst, isAlarm, rankOf, toneOf } from '@/utils/domain/flags/table';
import type { Release } from '@/utils/domain/package/release';
import { packageQuery } from '@/utils/domain/query/build';
import { plural } from '@/utils/lib/format';
import type { TreeVerdict } from '../package/Verdict';
import { Icon } from '../ui/Icon';
import { ViewLink } from '../ui/links';
import { countWarnings, type TreeAnswer } from './use-tree';

type Lists = Pick<Release, 'dependencies' | 'peerDependencies' | 'optionalDependencies'>;

/** Makes a link to the list of the tree's flagged packages. */
type LinkTo = (text: string) => JSX.Element;

export function treeVerdict(release: Lists, answer: TreeAnswer | undefined, linkTo: LinkTo): TreeVerdict {
  const flags = answer?.data?.flagged.flatMap((row) => row.flags);
  return {
    ...findingsIn(release, answer, linkTo),
    hasInstallScript: flags?.some(({ kind }) => kind === 'install-script'),
  };
}

/** There is no answer until a part of the view that needs the tree is near. */
function findingsIn(release: Lists, answer: TreeAnswer | undefined, linkTo: LinkTo): TreeVerdict {
  const linked = (text: string): JSX.Element => <span>{linkTo(text)}</span>;
  const { dependencies, peerDependencies, optionalDependencies } = release;
  if ([dependencies, peerDependencies, optionalDependencies].flat().length === 0) return {};
  if (!answer) return { phrase: linked('dependencies not checked yet') };
  const alarm = alarmOf(answer, linkTo);
  if (alarm) return { alarm };
  const { count, isWhole } = countWarnings(answer);
  if (count > 0) {
    const needs = plural(count, 'dependency needs', 'dependencies need');
    return { phrase: linked(`${isWhole ? '' : '≥\u00a0'}${needs} a look`) };
  }
  if (isWhole) return {};
  if (!answer.done) return { phrase: <span>checking dependencies…</span> };
  return { phrase: linked(`dependencies not ${answer.data?.advisories ? 'all ' : ''}checked`) };
}

/** Names the gravest package that may be hijacked. Installing the root would run it too. */
function alarmOf(answer: TreeAnswer, linkTo: LinkTo): JSX.Element | undefined {
  const [first] = (answer.data?.flagged ?? [])
    .flatMap((row) => {
      const flag = gravestFirst(row.flags).find(isAlarm);
      return flag ? { ...row, flag } : [];
    })
    .sort((a, b) => rankOf(a.flag.kind) - rankOf(b.flag.kind));
  if (!first) return undefined;
  const { name, version, path, flag } = first;
  const others = countWarnings(answer).count - 1;
  return (
    <div class={`notice ${toneOf(flag.kind)}`} data-mark={flag.kind}>
      <Icon name="warning" />
      <div>
        <strong>{flag.label} in its tree.</strong> It installs{' '}
        <ViewLink to={{ q: packageQuery(name, version) }}>
          {name} {version}
        </ViewLink>
        {path[0] && `, via ${path[0].name}`}.{' '}
        {others > 0 && `${plural(others, 'other dependency needs', 'other dependencies need')} a look. `}
        {linkTo('See what it installs')}
      </div>
    </div>
  );
}
