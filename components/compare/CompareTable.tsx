import type { JSX } from 'preact';
import { mostMissing } from '@/utils/domain/downloads/figures';
import { packageQuery } from '@/utils/domain/query/build';
import { PLATFORM_NAME } from '@/utils/domain/tree/platform';
import { formatChange, formatDaysUpTo } from '@/utils/lib/format';
import { letterOf } from '../downloads/chart-data';
import { MissingDays } from '../downloads/DownloadStats';
import type { HistoryState } from '../downloads/use-download-history';
import { CheckingAdvisories } from '../flags/CheckingAdvisories';
import { FlagChips } from '../flags/flags';
import { Swatch } from '../ui/chart/Chart';
import { Footnote } from '../ui/Footnote';
import { Icon } from '../ui/Icon';
import { ViewLink } from '../ui/links';
import type { TableColumn } from '../ui/Table';
import { Table } from '../ui/Table';
import { StarButton } from '../watchlist/StarButton';
import { AbsenceCell, DownloadCells, ReleaseCells } from './cells';
import type { ComparedRow } from './use-compared';

interface Props {
  rows: ComparedRow[];
  history: HistoryState;
  onRemove(name: string): void;
}

const NUMBER_HEADINGS = ['Downloads', 'Trend', '28 days', 'Year on year'];
const HEADINGS = ['Latest', 'Licence', 'Format', 'Installs', 'Deps', 'GitHub'];

const COLUMNS: TableColumn[] = [
  { title: 'Package' },
  ...NUMBER_HEADINGS.map((title) => ({ title, isNumber: true })),
  ...HEADINGS.map((title) => ({ title })),
  { title: 'Remove', isTitleHidden: true },
];

export function CompareTable({ rows, history, onRemove }: Props): JSX.Element {
  const figures = history.counted.map((counted) => counted.figures);
  const [first] = figures;
  const isChecking = rows.some(
    ({ release, facts }) => release && (facts?.advisories === null || facts?.history === null),
  );
  return (
    <div class="stack">
      <Table label="Compared packages" columns={COLUMNS} class="compare-table">
        <tbody>
          {rows.map((row) => (
            <tr key={row.name} data-package={row.name}>
              <NameCell row={row} line={history.counted.findIndex(({ name }) => name === row.name)} />
              {row.isAbsent ? (
                <AbsenceCell row={row} columns={NUMBER_HEADINGS.length + HEADINGS.length} />
              ) : (
                <>
                  <DownloadCells name={row.name} history={history} columns={NUMBER_HEADINGS.length} />
                  <ReleaseCells row={row} columns={HEADINGS.length} />
                </>
              )}
              <td>
                <button
                  type="button"
                  class="button quiet"
                  aria-label={`Remove ${row.name}`}
                  onClick={() => onRemove(row.name)}
                >
                  <Icon name="close" />
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </Table>
      {(first || isChecking) && (
        <div class="with-aside">
          {first && (
            <Footnote>
              The week is {formatDaysUpTo(first.end, 7)}, and downloads are for all versions. Stars and issues
              come from deps.dev. An install is counted for {PLATFORM_NAME}.
            </Footnote>
          )}
          <CheckingAdvisories isChecking={isChecking} />
        </div>
      )}
      <MissingDays week={mostMissing(figures, 'week')} month={mostMissing(figures, 'month')} />
      {first?.holiday != null && (
        <Footnote>
          All of npm moved {formatChange(first.holiday)} this week, as it does around holidays.
        </Footnote>
      )}
    </div>
  );
}

function NameCell({ row: { name, facts, release }, line }: { row: ComparedRow; line: number }): JSX.Element {
  const found = facts?.found.ok ? facts.found.value : undefined;
  const flags = [
    ...(facts?.advisories?.ok ? facts.advisories.value : []),
    ...(found?.status === 'found' ? found.flags : []),
    ...(facts?.history?.flags ?? []),
    ...(facts?.contents?.flags ?? []),
  ];
  const link = <ViewLink to={{ q: packageQuery(name) }}>{name}</ViewLink>;
  return (
    <th scope="row">
      <strong>
        {line < 0 ? (
          link
        ) : (
          <Swatch line={line} letter={letterOf(line)}>
            {link}
          </Swatch>
        )}
        {release && <StarButton kind="package" name={name} />}
      </strong>
      <FlagChips flags={flags} />
      {release && facts?.advisories?.ok === false && <small>advisories not checked</small>}
      {facts?.history?.isChecked === false && <small>history not checked</small>}
    </th>
  );
}
