import type { ComponentChildren, JSX } from 'preact';
import type { EntryChange, FactChanges, ListedFact, SingleFact } from '@/utils/domain/diff/facts';
import { dependencyRowOf } from '@/utils/domain/package/dependencies';
import type { Release } from '@/utils/domain/package/release';
import { packageQuery } from '@/utils/domain/query/build';
import { formatBytes } from '@/utils/lib/format';
import { describeOrigin } from '../health/health-text';
import { ViewLink } from '../ui/links';
import { ShowMore, usePaging } from '../ui/paging';
import { Table } from '../ui/Table';
import { Provenance } from './Provenance';
import type { Pair } from './use-ends';

const FIRST_ENTRIES = 20;

const LISTS: Record<ListedFact, string> = {
  installCommands: 'Install script',
  dependencies: 'Dependency',
  optionalDependencies: 'Optional dependency',
  peerDependencies: 'Peer dependency',
  engines: 'Engine',
};

const FORMATS = {
  esm: 'ESM only',
  commonjs: 'CommonJS',
  dual: 'ESM and CommonJS',
  data: 'Data only',
} as const;

const muted = (text: string): JSX.Element => <span class="unknown">{text}</span>;

const SINGLES: Record<SingleFact, [title: string, show: (release: Release) => ComponentChildren]> = {
  publisher: ['Publisher', ({ publisher }) => publisher ?? muted('Unknown')],
  license: ['Licence', ({ license }) => license ?? muted('None stated')],
  moduleFormat: [
    'Module format',
    ({ moduleFormat: format }) => (format ? FORMATS[format] : muted('No entry point')),
  ],
  bundlesTypes: ['Types', ({ bundlesTypes }) => (bundlesTypes ? 'Declared' : muted('None declared'))],
  unpackedSize: [
    'Unpacked size',
    ({ unpackedSize: size }) => (size === null ? muted('Unknown') : formatBytes(size)),
  ],
};

export function FactsTable({ pair, changes }: { pair: Pair; changes: FactChanges }): JSX.Element {
  const { before, after } = pair;
  const entries = usePaging(changes.entries, FIRST_ENTRIES);
  // Two builds always differ in their commit or their run.
  const hasOrigin = after.provenance || describeOrigin(before) !== describeOrigin(after);
  if (changes.entries.length + changes.singles.length === 0 && !hasOrigin)
    return <p class="muted">Their dependencies, install scripts, licence and publisher are the same.</p>;

  const columns = [
    { title: 'Fact', isTitleHidden: true },
    { title: before.version },
    { title: after.version },
  ];
  return (
    <>
      <Table label="Facts that differ" columns={columns} class="diff-facts">
        <tbody>
          {hasOrigin && (
            <tr data-fact="provenance">
              <th scope="row">Published with</th>
              {[before, after].map((release) => (
                <td key={release.version}>
                  <Provenance release={release} />
                </td>
              ))}
            </tr>
          )}
          {changes.singles.map((fact) => (
            <SingleRow key={fact} fact={fact} pair={pair} />
          ))}
          {entries.shown.map((change) => (
            <EntryRow key={`${change.fact} ${change.name}`} change={change} />
          ))}
        </tbody>
      </Table>
      <ShowMore of={entries} />
    </>
  );
}

function SingleRow({ fact, pair: { before, after } }: { fact: SingleFact; pair: Pair }): JSX.Element {
  const [title, show] = SINGLES[fact];
  const [from, to] = [before.unpackedSize, after.unpackedSize];
  return (
    <tr data-fact={fact}>
      <th scope="row">{title}</th>
      <td>{show(before)}</td>
      <td>
        {show(after)}
        {fact === 'unpackedSize' && from !== null && to !== null && (
          <span class="muted">{` (${formatBytes(Math.abs(to - from))} ${to > from ? 'more' : 'less'})`}</span>
        )}
      </td>
    </tr>
  );
}

function EntryRow({ change: { fact, name, before, after } }: { change: EntryChange }): JSX.Element {
  const isPackage = fact !== 'installCommands' && fact !== 'engines';
  const target = isPackage ? dependencyRowOf({ name, spec: after ?? before ?? '' }).target : null;
  return (
    <tr data-fact={fact}>
      <th scope="row">
        {LISTS[fact]}{' '}
        {target ? (
          <ViewLink class="diff-subject" to={{ q: packageQuery(target.name, target.range) }}>
            {name}
          </ViewLink>
        ) : (
          <span class="diff-subject">{name}</span>
        )}
      </th>
      <td>{before === null ? muted('None') : <code>{before || '""'}</code>}</td>
      <td>
        {after === null ? muted('Removed') : <code>{after || '""'}</code>}{' '}
        {before === null && (
          <span class={`chip ${fact === 'installCommands' ? 'warning' : 'note'}`}>New</span>
        )}
      </td>
    </tr>
  );
}
