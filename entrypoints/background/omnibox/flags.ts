import { gravestFirst, isWarning } from '@/utils/domain/flags/table';
import type { PackageSpec, RowFacts } from '@/utils/protocol/package';
import { readRowFacts } from '../package/row-facts';
import type { Reader } from '../reader';
import type { Suggestion } from './markup';

/** Is called with the whole list each time that more is known. */
export type Report = (soFar: Suggestion[]) => void;

const idOf = ({ name, version }: PackageSpec): string => `${name} ${version}`;

/** Adds its flags to each package of a list. A check starts as soon as its package is listed, beside the figures. */
export async function withFlags(
  reader: Reader,
  readLines: (report: Report) => Promise<Suggestion[]>,
  report: Report,
): Promise<Suggestion[]> {
  const known = new Map<string, RowFacts | undefined>();
  const checks: Promise<unknown>[] = [];
  let lines: Suggestion[] = [];
  const flagged = (): Suggestion[] =>
    lines.map((line) => ({ ...line, flags: flagsText(line.package && known.get(idOf(line.package))) }));
  const onRows = (rows: RowFacts[]): void => {
    for (const row of rows) known.set(idOf(row.asked), row);
    report(flagged());
  };
  const onLines = (soFar: Suggestion[]): void => {
    lines = soFar;
    const added = lines.flatMap((line) =>
      line.package && !known.has(idOf(line.package)) ? line.package : [],
    );
    for (const spec of added) known.set(idOf(spec), undefined);
    // The next keystroke aborts a check, which must not count as an unhandled rejection meanwhile.
    if (added.length > 0) checks.push(Promise.allSettled([readRowFacts(reader, added, onRows).then(onRows)]));
    report(flagged());
  };
  onLines(await readLines(onLines));
  await Promise.all(checks);
  return flagged();
}

function flagsText(row: RowFacts | undefined): string | undefined {
  if (!row) return undefined;
  const labels = gravestFirst(row.flags).map(({ label }) => label);
  const text = [...labels, ...(row.isHistoryChecked ? [] : ['history not checked'])].join(', ');
  return (row.flags.some(isWarning) ? `⚠ ${text}` : text) || undefined;
}
