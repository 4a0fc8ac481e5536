import { findingFlags, needsHistory } from '@/utils/domain/flags/flags';
import { joinFlags } from '@/utils/domain/flags/table';
import type { Release } from '@/utils/domain/package/release';
import { forEachConcurrently } from '@/utils/lib/pool';
import type { PackageSpec, RowFacts } from '@/utils/protocol/package';
import { readManyFindings } from '../advisories/findings';
import { checkHistory } from '../flags/history';
import type { Reader } from '../reader';
import { localFlags, readRelease } from './release';

const ROWS_AT_ONCE = 8;
const HISTORIES_AT_ONCE = 4;

type FoundRow = RowFacts & { release: Release };
type OnRows = (rows: RowFacts[]) => void;

/**
 * The release and the flags of each row, in the order given. Advisories follow in one batch, and only for names
 * that the registry has just confirmed. Beside them come the histories of the releases under 30 days old. It
 * stops at the registry's first failure.
 */
export async function readRowFacts(
  reader: Reader,
  packages: readonly PackageSpec[],
  onRows: OnRows = () => {},
): Promise<RowFacts[]> {
  const rows: RowFacts[] = [];
  await forEachConcurrently(packages, ROWS_AT_ONCE, async (asked) => {
    const read = await reader.attempt(readRelease(reader, asked.name, asked.version ?? 'latest'));
    if (!read.ok) return 'stop';
    const release = read.value;
    const flags = release ? await localFlags(reader, release) : [];
    const row = {
      asked,
      release,
      flags,
      findings: null,
      isHistoryChecked: !release || !needsHistory(release),
    };
    rows.push(row);
    onRows([row]);
    return 'next';
  });

  const found = rows.filter((row): row is FoundRow => row.release !== null);
  await Promise.all([addFindings(reader, found, onRows), addHistories(reader, found, onRows)]);
  return rows;
}

async function addFindings(reader: Reader, rows: FoundRow[], onRows: OnRows): Promise<void> {
  const releases = rows.map(({ release }) => release);
  const checked = await reader.attempt(readManyFindings(reader, releases));
  if (!checked.ok) return;
  rows.forEach((row, index) => {
    row.findings = checked.value[index] ?? null;
    row.flags = joinFlags(findingFlags(row.findings ?? []), row.flags);
  });
  // Malware must not wait for a slow packument.
  if (rows.some((row) => !row.isHistoryChecked)) onRows(rows);
}

function addHistories(reader: Reader, rows: FoundRow[], onRows: OnRows): Promise<unknown> {
  const due = rows.filter((row) => !row.isHistoryChecked);
  return forEachConcurrently(due, HISTORIES_AT_ONCE, async (row) => {
    const { flags, isChecked } = await checkHistory(reader, row.release);
    row.flags = joinFlags(flags, row.flags);
    row.isHistoryChecked = isChecked;
    onRows([row]);
    return 'next';
  });
}
