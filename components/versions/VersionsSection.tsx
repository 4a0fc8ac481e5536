import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { VersionTree } from '@/utils/domain/versions/tree';
import { formatWhen, plural } from '@/utils/lib/format';
import { CheckingAdvisories } from '../flags/CheckingAdvisories';
import { useAnswer } from '../hooks/use-answer';
import { useRoute } from '../hooks/use-route';
import { Choice, Section } from '../ui/controls';
import { Footnote } from '../ui/Footnote';
import { Skeleton } from '../ui/figures';
import { ShowMore, usePaging } from '../ui/paging';
import { FailureNotice } from '../ui/states';
import type { TableColumn } from '../ui/Table';
import { Table } from '../ui/Table';
import { VersionLink } from './marks';
import { DOWNLOAD_COLUMNS } from './table-parts';
import { timelineRangeOf, YearAxis } from './timeline';
import { leavesOf, VersionRows } from './VersionRows';

const FIRST_TAGS = 6;
const ORDERS = [
  ['highest', 'Highest first'],
  ['used', 'Most used first'],
] as const;

export function VersionsSection({ name }: { name: string }): JSX.Element {
  const answer = useAnswer('packageVersions', { name });
  const { params, amend } = useRoute();
  const { tree, counts, advisories } = answer.data ?? {};
  const isByUse = params.versions === 'used' && Boolean(tree?.total);
  const order = tree?.total && tree.listed > 1 && (
    <Choice
      label="Order of versions"
      options={ORDERS}
      value={isByUse ? 'used' : 'highest'}
      onChange={(chosen) => amend({ versions: chosen === 'used' ? chosen : null })}
    />
  );
  const aside = (
    <>
      <CheckingAdvisories isChecking={Boolean(tree) && (!advisories || (answer.isOld && !answer.done))} />
      {order || undefined}
    </>
  );
  const { retry } = answer;
  return (
    <Section title="Versions" aside={aside}>
      {!tree && !answer.failure && [40, 64, 56].map((width) => <Skeleton key={width} width={width} />)}
      {tree && <Tags name={name} tags={tree.tags} />}
      {tree && <VersionTable name={name} tree={tree} isByUse={isByUse} />}
      {tree && <Footnote>{describeTree(tree, counts?.ok === true)}</Footnote>}
      {tree && !counts && <Footnote>Loading downloads by version…</Footnote>}
      {counts?.ok === false && <FailureNotice of={{ ...counts, retry }} lead="No downloads by version." />}
      {advisories?.ok === false && (
        <FailureNotice
          of={{ ...advisories, retry }}
          lead="Advisories not checked, so no version is marked vulnerable."
        />
      )}
      {(!tree || answer.staleSince !== undefined) && (
        <FailureNotice of={answer} lead="No list of versions." />
      )}
    </Section>
  );
}

function describeTree({ listed, total, isNoise }: VersionTree, wasCounted: boolean): string {
  return [
    `${plural(listed, 'version')}. The timeline has a tick for each release, and a short one for a prerelease.`,
    wasCounted && total === null && 'npm has no counts by version yet.',
    isNoise && 'So few downloads are mostly mirrors, which fetch every version.',
  ]
    .filter(Boolean)
    .join(' ');
}

function Tags({ name, tags }: { name: string; tags: VersionTree['tags'] }): JSX.Element {
  const paging = usePaging(tags, FIRST_TAGS);
  if (tags.length === 0)
    return <p class="muted">It has no dist-tags, so its highest version stands for latest.</p>;
  return (
    <div class="pkg-tags">
      <ul aria-label="Dist-tags">
        {paging.shown.map(({ tag, version, published }) => (
          <li key={tag}>
            <strong>{tag}</strong> <VersionLink name={name} version={version} />{' '}
            {published && <span class="muted">{formatWhen(published)}</span>}
          </li>
        ))}
      </ul>
      <ShowMore of={paging} />
    </div>
  );
}

function VersionTable(props: { name: string; tree: VersionTree; isByUse: boolean }): JSX.Element {
  const { name, tree, isByUse } = props;
  const span = useMemo(() => timelineRangeOf(tree.majors.flatMap(leavesOf), Date.now()), [tree]);
  const timeline = (
    <>
      <span class={span ? 'unseen' : undefined}>Release timeline</span>
      {span && <YearAxis span={span} />}
    </>
  );
  const columns: TableColumn[] = [
    { title: 'Version' },
    ...(tree.total === null ? [] : DOWNLOAD_COLUMNS),
    { title: timeline, class: 'pkg-timeline-column' },
    { title: 'Last release', isNumber: true, class: 'pkg-snug' },
    { title: 'Changes', isTitleHidden: true, class: 'pkg-snug' },
  ];
  return (
    <Table label="Versions by major" columns={columns} class="pkg-table" isFocusable>
      <tbody>
        <VersionRows nodes={tree.majors} depth={0} table={{ name, tree, span, isByUse }} />
      </tbody>
    </Table>
  );
}
