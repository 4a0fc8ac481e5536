import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { rowsAsCsv, rowsAsJson } from '@/utils/domain/owner/export';
import { SortedRows } from '@/utils/domain/owner/sorted-rows';
import { orderOf, type Subset, sortParam, tableOptionsOf } from '@/utils/domain/owner/table';
import { formatCount, plural } from '@/utils/lib/format';
import { storedSettings } from '@/utils/store/settings';
import { useDebounced } from '../hooks/use-debounced';
import { useRoute } from '../hooks/use-route';
import { useStored } from '../hooks/use-stored';
import { Section } from '../ui/controls';
import { Footnote } from '../ui/Footnote';
import { saveFile } from '../ui/save-file';
import { FailureNotice, Progress } from '../ui/states';
import { PackageTable } from './PackageTable';
import type { OwnerData } from './use-owner';
import { type TableDetails, useTableDetails } from './use-table-details';

const SUBSET_NAMES: Record<Subset, string> = {
  all: 'All packages',
  rising: 'Rising',
  falling: 'Falling',
  flagged: 'With any flag',
  deprecated: 'Deprecated',
  vulnerable: 'Under an advisory',
};
const EXPORTS = [
  { format: 'CSV', type: 'text/csv', write: rowsAsCsv },
  { format: 'JSON', type: 'application/json', write: rowsAsJson },
];
/** The filter is debounced, because browsers throttle `history.replaceState`. */
const TYPING_PAUSE = 150;

export function PackagesSection({ name, owner }: { name: string; owner: OwnerData }): JSX.Element {
  const { store, totals } = owner;
  const { params, amend } = useRoute();
  const options = tableOptionsOf(params);
  const { rows } = useMemo(
    () => store.track('table', new SortedRows(orderOf(options))),
    [store, JSON.stringify(options)],
  );
  const details = useTableDetails(name, owner);

  return (
    <Section
      title="Packages"
      id="packages"
      aside={
        <div class="controls">
          <Filter value={options.filter} onChange={(filter) => amend({ filter: filter || null })} />
          <select
            aria-label="Show"
            value={options.show}
            onChange={({ currentTarget: { value } }) => amend({ show: value === 'all' ? null : value })}
          >
            {Object.entries(SUBSET_NAMES).map(([subset, text]) => (
              <option key={subset} value={subset}>
                {text}
              </option>
            ))}
          </select>
          {EXPORTS.map(({ format, type, write }) => (
            <button
              key={format}
              type="button"
              class="button"
              onClick={() =>
                saveFile(`${name}-packages.${format.toLowerCase()}`, new Blob([write(rows)], { type }))
              }
            >
              Export {format}
            </button>
          ))}
        </div>
      }
    >
      <FailureNotice of={details.listings} lead="Some dates and dependents are not shown." />
      <FailureNotice of={details.facts} lead="Some flags are not checked." />
      <FlagCoverage owner={owner} details={details} />
      <p class={rows.length === totals.count ? 'unseen' : 'muted'} role="status">
        {formatCount(rows.length)} of {plural(totals.count, 'package')}
      </p>
      <PackageTable
        rows={rows}
        sort={options.sort}
        onSort={(sort) => amend({ sort: sortParam(sort) })}
        onSeen={owner.setSeen}
        failed={{
          counts: Boolean(owner.answer.failure ?? owner.counting.failure),
          facts: Boolean(details.facts.failure),
        }}
        isListing={!details.listings.done}
        isChecking={!details.facts.done}
      />
    </Section>
  );
}

function Filter({ value, onChange }: { value: string; onChange(value: string): void }): JSX.Element {
  const [typed, setTyped] = useState(value);
  const settled = useDebounced(typed, TYPING_PAUSE);
  useEffect(() => {
    if (settled !== value) onChange(settled);
  }, [settled]);
  // The address also changes by Back and by links.
  useEffect(() => {
    if (value !== settled) setTyped(value);
  }, [value]);
  return (
    <input
      type="search"
      aria-label="Filter packages"
      placeholder="Filter"
      value={typed}
      onInput={({ currentTarget }) => setTyped(currentTarget.value)}
    />
  );
}

/** A filter or an export sees only the flags that have been read, so it says how many those are. */
function FlagCoverage({ owner, details }: { owner: OwnerData; details: TableDetails }): JSX.Element {
  const { inspected, count, partlyChecked, withoutHistory } = owner.totals;
  const { checkAllFlags, facts } = details;
  const isOsvOff = useStored(storedSettings)?.services.osv === false;
  const checked = inspected - (isOsvOff ? withoutHistory : partlyChecked);
  return (
    <>
      {checked < count && !checkAllFlags && !facts.done && (
        <Progress label="Flags checked:" done={checked} total={count} />
      )}
      {checked < count && (checkAllFlags || facts.done) && (
        <Footnote>
          Flags are checked for {formatCount(checked)} of {plural(count, 'package')}, and for more as you
          scroll.{' '}
          {checkAllFlags && (
            <button type="button" class="link owner-inline" onClick={checkAllFlags}>
              Check all
            </button>
          )}
        </Footnote>
      )}
      {isOsvOff && <Footnote>Advisories are not checked: OSV is turned off in Settings.</Footnote>}
    </>
  );
}
