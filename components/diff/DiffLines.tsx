import './lines.css';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { FileChange } from '@/utils/domain/diff/compare-files';
import { type DiffRow, DiffRows, type Gap } from '@/utils/domain/diff/diff-rows';
import type { TextDiff } from '@/utils/domain/diff/file-diff';
import { linesOfFile } from '@/utils/domain/diff/lines';
import { plural } from '@/utils/lib/format';
import { DiffLine } from './DiffLine';
import { useColours } from './use-colours';

interface Props {
  file: FileChange;
  diff: TextDiff;
  isAlone: boolean;
}

/** The changed lines with a few around them. The rest waits behind buttons. */
export function DiffLines({ file: { path, marks }, diff, isAlone }: Props): JSX.Element {
  const [before, after, rows] = useMemo(
    () => [linesOfFile(diff.before), linesOfFile(diff.after), new DiffRows(diff.runs)] as const,
    [diff],
  );
  const [spans, setSpans] = useState(() =>
    rows.first(marks.flatMap((mark) => ('lines' in mark ? mark.lines : 'line' in mark ? mark.line : []))),
  );
  const shown = useMemo(() => rows.show(spans), [rows, spans]);
  const lines = shown.filter((item) => item.kind !== 'gap');
  const oldColours = useColours(
    path,
    before,
    lines.flatMap((row) => (row.after === null ? (row.before ?? []) : [])),
  );
  const newColours = useColours(
    path,
    after,
    lines.flatMap((row) => row.after ?? []),
  );

  const lineOf = (row: DiffRow): JSX.Element => {
    const isOld = row.after === null;
    const at = row.after ?? row.before ?? 0;
    return (
      <DiffLine
        key={row.row}
        kind={isAlone ? 'same' : row.kind}
        before={isAlone ? undefined : row.before}
        after={row.after}
        text={(isOld ? before : after)[at] ?? ''}
        counterpart={row.counterpart === null ? undefined : (isOld ? after : before)[row.counterpart]}
        tokens={(isOld ? oldColours : newColours).get(at)}
      />
    );
  };
  const gapOf = (gap: Gap): JSX.Element => (
    <button
      key={`gap ${gap.span[1]}`}
      type="button"
      class="diff-gap"
      onClick={() => setSpans([...spans, ...rows.within(gap)])}
      data-nav
    >
      {plural(gap.span[1] - gap.span[0], gap.hasChanges ? 'more line' : 'unchanged line')}
      {gap.hasChanges && !isAlone && ', with changes'}
    </button>
  );
  const digits = String(Math.max(before.length, after.length)).length;
  return (
    <div class="diff-lines" style={{ '--diff-digits': digits, '--diff-rows': shown.length }}>
      {shown.map((item) => (item.kind === 'gap' ? gapOf(item) : lineOf(item)))}
    </div>
  );
}
