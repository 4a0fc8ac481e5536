import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { diffQuery } from '@/utils/domain/query/build';
import type { VersionLeaf, VersionNode, VersionTree } from '@/utils/domain/versions/tree';
import { formatCount, formatDate } from '@/utils/lib/format';
import { sum } from '@/utils/lib/lists';
import { Expander } from '../ui/controls';
import { Unknown } from '../ui/figures';
import { ViewLink } from '../ui/links';
import { ShowMore, usePaging } from '../ui/paging';
import { Mark, RiskMarks, VersionLink } from './marks';
import { ShareBar } from './table-parts';
import { Timeline, type TimelineRange } from './timeline';

const FIRST_ROWS = 12;

/** What all rows of the table share. */
interface Table {
  name: string;
  tree: VersionTree;
  span: TimelineRange | null;
  isByUse: boolean;
}

interface Level {
  depth: number;
  table: Table;
}

export function leavesOf(node: VersionNode): VersionLeaf[] {
  return 'children' in node ? node.children.flatMap(leavesOf) : [node];
}

const keyOf = (node: VersionNode): string => ('children' in node ? node.label : node.version);

/** Renders one level of the tree. Only an expanded major or minor has rows, and long lists are paged. */
export function VersionRows({ nodes, depth, table }: Level & { nodes: VersionNode[] }): JSX.Element {
  const ordered = table.isByUse ? nodes.toSorted((a, b) => b.downloads - a.downloads) : nodes;
  const paging = usePaging(ordered, FIRST_ROWS);
  return (
    <>
      {paging.shown.map((node) => (
        <VersionRow key={keyOf(node)} node={node} depth={depth} table={table} />
      ))}
      {paging.hidden.length > 0 && (
        <tr style={{ '--pkg-depth': depth }}>
          <th scope="row">
            <span class="pkg-version pkg-leaf">
              <ShowMore of={paging} />
            </span>
          </th>
          <DownloadCells downloads={sum(paging.hidden.map(({ downloads }) => downloads))} tree={table.tree} />
          <td colSpan={3} />
        </tr>
      )}
    </>
  );
}

function VersionRow({ node, depth, table }: Level & { node: VersionNode }): JSX.Element {
  const { name, tree, span } = table;
  const [isOpen, setIsOpen] = useState(false);
  const leaves = useMemo(() => leavesOf(node), [node]);
  const last = leaves.reduce(
    (later, { published }) => (published && published > later ? published : later),
    '',
  );
  const isLine = 'children' in node;
  const tags = tree.tags.filter(({ tag, version }) =>
    isLine ? tag === 'latest' && leaves.some((leaf) => leaf.version === version) : version === node.version,
  );
  return (
    <>
      <tr style={{ '--pkg-depth': depth }} data-version={keyOf(node)}>
        <th scope="row">
          <span class={isLine ? 'pkg-version' : 'pkg-version pkg-leaf'}>
            {isLine ? (
              <Expander isOpen={isOpen} onToggle={setIsOpen}>
                {node.label}
              </Expander>
            ) : node.isRemoved ? (
              node.version
            ) : (
              <VersionLink name={name} version={node.version} />
            )}
            {tags.length > 0 && <span class="pkg-tagged muted">{tags.map(({ tag }) => tag).join(', ')}</span>}
            {isLine ? <LineMarks leaves={leaves} /> : <RiskMarks risk={node} />}
            {!isLine && node.unusual && (
              <Mark kind="unusual-release" title={node.unusual}>
                Unusual release
              </Mark>
            )}
            {leaves.every((leaf) => leaf.isRemoved) && <Mark kind="removed">Removed</Mark>}
          </span>
        </th>
        <DownloadCells downloads={node.downloads} tree={tree} />
        <td class="pkg-timeline-column">{span && <Timeline leaves={leaves} span={span} />}</td>
        <td class="number muted">{last ? formatDate(last) : <Unknown why="The registry has no date" />}</td>
        <td>
          <ChangesLink name={name} leaves={leaves} />
        </td>
      </tr>
      {isLine && isOpen && <VersionRows nodes={node.children} depth={depth + 1} table={table} />}
    </>
  );
}

/** Compares a row's highest version with what came before the row. The very first version can only be browsed. */
function ChangesLink({ name, leaves }: { name: string; leaves: VersionLeaf[] }): JSX.Element | null {
  const listed = leaves.filter(({ isRemoved }) => !isRemoved);
  const stable = listed.filter(({ isPrerelease }) => !isPrerelease);
  const own = stable.length > 0 ? stable : listed;
  const [highest, lowest] = [own[0], own.at(-1)];
  if (!highest || !lowest) return null;
  const [from, to] = [lowest.previous ?? lowest.version, highest.version];
  return (
    <ViewLink
      to={{ q: diffQuery(name, from, to) }}
      label={from === to ? `Files of ${to}` : `Changes from ${from} to ${to}`}
    >
      {from === to ? 'Files' : 'Changes'}
    </ViewLink>
  );
}

function DownloadCells({ downloads, tree }: { downloads: number; tree: VersionTree }): JSX.Element | null {
  if (tree.total === null) return null;
  return (
    <>
      <td class="number">{formatCount(downloads)}</td>
      <td class="number">
        {tree.total > 0 ? <ShareBar share={downloads / tree.total} /> : <Unknown why="No downloads" />}
      </td>
    </>
  );
}

const LINE_MARKS = [
  ['malicious', 'malware', (leaf: VersionLeaf) => leaf.malicious],
  ['vulnerable', 'vulnerable', (leaf: VersionLeaf) => !leaf.malicious && leaf.advisories.length > 0],
  ['unusual-release', 'unusual', (leaf: VersionLeaf) => Boolean(leaf.unusual)],
  ['deprecated', 'deprecated', (leaf: VersionLeaf) => leaf.deprecated],
] as const;

function LineMarks({ leaves }: { leaves: VersionLeaf[] }): JSX.Element {
  return (
    <>
      {LINE_MARKS.map(([kind, word, applies]) => {
        const count = leaves.filter(applies).length;
        const part =
          count === leaves.length ? 'All' : `${formatCount(count)} of ${formatCount(leaves.length)}`;
        return (
          count > 0 && (
            <Mark key={kind} kind={kind}>
              {part} {word}
            </Mark>
          )
        );
      })}
    </>
  );
}
