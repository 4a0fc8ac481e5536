import { Fragment, type JSX } from 'preact';
import { isWarning } from '@/utils/domain/flags/table';
import { packageQuery } from '@/utils/domain/query/build';
import { idOf } from '@/utils/domain/tree/model';
import type { FlaggedPackage } from '@/utils/domain/tree/summary';
import { FlagChips } from '../flags/flags';
import { Version } from '../ui/figures';
import { ViewLink } from '../ui/links';
import { ShowMore, usePaging } from '../ui/paging';
import { Table, type TableColumn } from '../ui/Table';

const FIRST_NOTES = 6;
const COLUMNS: TableColumn[] = [{ title: 'Package' }, { title: 'Flags' }, { title: 'Why it is there' }];

/** Every package that needs a look shows. Those that have only notes are paged. */
export function FlaggedTable({ flagged }: { flagged: FlaggedPackage[] }): JSX.Element | null {
  const needsLook = ({ flags }: FlaggedPackage): boolean => flags.some(isWarning);
  const notes = usePaging(
    flagged.filter((row) => !needsLook(row)),
    FIRST_NOTES,
  );
  if (flagged.length === 0) return null;
  return (
    <>
      <Table
        label="Flagged packages of the tree"
        columns={COLUMNS}
        class="pkg-table tree-flagged"
        isFocusable
      >
        <tbody>
          {[...flagged.filter(needsLook), ...notes.shown].map((row) => (
            <Row key={idOf(row)} row={row} />
          ))}
        </tbody>
      </Table>
      <ShowMore of={notes} />
    </>
  );
}

function Row({ row: { name, version, flags, path } }: { row: FlaggedPackage }): JSX.Element {
  return (
    <tr data-package={name}>
      <th scope="row">
        <ViewLink to={{ q: packageQuery(name, version) }}>{name}</ViewLink>{' '}
        <span class="muted">
          <Version version={version} />
        </span>
      </th>
      <td>
        <FlagChips flags={flags} />
      </td>
      <td class="pkg-prose muted tree-path">
        {path.length === 0 ? 'Direct dependency' : 'Via '}
        {path.map((step, index) => (
          <Fragment key={idOf(step)}>
            {index > 0 && ' › '}
            <ViewLink to={{ q: packageQuery(step.name, step.version) }}>{step.name}</ViewLink>
          </Fragment>
        ))}
      </td>
    </tr>
  );
}
