import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { type Dependent, isStuckDependent, type RatedRequirement } from '@/utils/domain/dependents/dependent';
import { mostMissing } from '@/utils/domain/downloads/figures';
import { packageQuery } from '@/utils/domain/query/build';
import { formatDaysUpTo } from '@/utils/lib/format';
import { type FiguresByName, useRowFigures } from '../downloads/use-row-figures';
import { useVisibleRows } from '../hooks/use-on-screen';
import { WeeklyCell } from '../package/PackageRows';
import { CopyButton } from '../ui/CopyButton';
import { Footnote } from '../ui/Footnote';
import { MissingFromWeek, Published, Unknown } from '../ui/figures';
import { ViewLink, WebLink } from '../ui/links';
import { FailureNotice } from '../ui/states';
import { Table, type TableColumn } from '../ui/Table';
import { RiskMarks, VersionLink } from '../versions/marks';
import { noteTo } from './note';
import { BEHIND_MEANS, STUCK_MEANS } from './wording';

const COLUMNS: TableColumn[] = [
  { title: 'Package' },
  { title: 'Weekly downloads', isNumber: true },
  { title: 'Asks for', class: 'dependent-range' },
  { title: 'Gets' },
  { title: 'Last release' },
  { title: 'Ask it to move', isTitleHidden: true },
];

interface Props {
  /** The package that they depend on. */
  target: string;
  dependents: readonly Dependent[];
  hasAdvisories: boolean;
}

export function DependentsTable({ target, dependents, hasAdvisories }: Props): JSX.Element {
  const names = dependents.map(({ name }) => name);
  const body = useRef<HTMLTableSectionElement>(null);
  const figures = useRowFigures(names, useVisibleRows(body, names.join()));
  const counted = names.flatMap((name) => figures.get(name).value ?? []);
  const end = counted[0]?.end;
  return (
    <>
      <Table label="Dependents and their ranges" columns={COLUMNS} class="pkg-table dependents" isFocusable>
        <tbody ref={body}>
          {dependents.map((dependent) => (
            <Row key={dependent.name} {...{ dependent, target, figures, hasAdvisories }} />
          ))}
        </tbody>
      </Table>
      <FailureNotice of={figures} lead="Some downloads are not shown." />
      {end && (
        <Footnote>
          Downloads are each dependent’s own, {formatDaysUpTo(end, 7)}
          <MissingFromWeek days={mostMissing(counted, 'week')} />. npm does not tell how many of this
          package’s come through it.
        </Footnote>
      )}
    </>
  );
}

type RowProps = Omit<Props, 'dependents'> & { dependent: Dependent; figures: FiguresByName };

function Row({ dependent, target, figures, hasAdvisories }: RowProps): JSX.Element {
  const { name, published, isDeprecated, issuesUrl, requirements } = dependent;
  const isStuck = isStuckDependent(dependent);
  const isBehind = requirements.some((requirement) => requirement.isBehind);
  const { value, status } = figures.get(name);
  return (
    <tr
      data-package={name}
      data-dependent={name}
      data-stuck={isStuck ? '' : undefined}
      data-behind={isBehind ? '' : undefined}
    >
      <th scope="row">
        <span class="pkg-version">
          <ViewLink to={{ q: packageQuery(name) }}>{name}</ViewLink>
          {isStuck && (
            <span class="chip warning" title={STUCK_MEANS}>
              Stuck
            </span>
          )}
          {isBehind && (
            <span class="chip note" title={BEHIND_MEANS}>
              Behind
            </span>
          )}
        </span>
      </th>
      <td class="number">
        <WeeklyCell row={{ figures: value }} hasFailed={status === 'failed'} />
      </td>
      <td class="dependent-range">
        {requirements.map(({ range, kind, alias }) => (
          <div key={alias} class="pkg-version">
            <code>{range}</code> {kind !== 'direct' && <span class="muted">{kind}</span>}{' '}
            {alias && <span class="muted">as {alias}</span>}
          </div>
        ))}
      </td>
      <td>
        {requirements.map((requirement) => (
          <div key={requirement.alias} class="pkg-version">
            <Gets target={target} of={requirement} />
          </div>
        ))}
      </td>
      <td class="muted">
        {published ? <Published time={published} short /> : <Unknown why="No date" />}
        {isDeprecated && ', deprecated'}
      </td>
      <td>
        {isStuck && (
          <span class="dependent-actions">
            {issuesUrl && (
              <WebLink href={issuesUrl} label={`Issues of ${name}`}>
                Issues
              </WebLink>
            )}
            <CopyButton text={() => noteTo(dependent, target, hasAdvisories)} label="Copy note" spelledOut />
          </span>
        )}
      </td>
    </tr>
  );
}

function Gets({ target, of: { gets, kind } }: { target: string; of: RatedRequirement }): JSX.Element {
  if (kind === 'bundled') return <span class="muted">Its own copy</span>;
  if (!gets) return <span class="muted">No match on npm</span>;
  return (
    <>
      <VersionLink name={target} version={gets.version} /> <RiskMarks risk={gets} />
    </>
  );
}
