import type { Run } from './lines';

const CONTEXT = 3;
/** How many rows one step shows. More would hold up the page. */
export const ROWS_A_STEP = 100;

/** A run, with where it starts among the rows and in each version. All count from 0. */
interface PlacedRun {
  kind: Run[0];
  count: number;
  row: number;
  before: number;
  after: number;
}

/** Rows from `start`, up to but without `end`. */
export type RowSpan = [start: number, end: number];

export interface DiffRow {
  kind: Run[0];
  row: number;
  /** The line in each version, from 0. Null in the one that lacks it. */
  before: number | null;
  after: number | null;
  /** The line of the other version that this one takes the place of, where that is plain. */
  counterpart: number | null;
}

export interface Gap {
  kind: 'gap';
  span: RowSpan;
  hasChanges: boolean;
}

/** A diff as rows, of which only the shown ones are ever made. */
export class DiffRows {
  readonly #runs: PlacedRun[] = [];
  readonly #length: number;

  constructor(runs: readonly Run[]) {
    const at = { row: 0, before: 0, after: 0 };
    for (const [kind, count] of runs) {
      this.#runs.push({ kind, count, ...at });
      at.row += count;
      if (kind !== 'added') at.before += count;
      if (kind !== 'removed') at.after += count;
    }
    this.#length = at.row;
  }

  /** The first changes, and those lines of the second version however far down they are. They count from 1. */
  first(markedLines: readonly number[]): RowSpan[] {
    const marked = markedLines.flatMap((line): RowSpan[] => {
      const run = this.#runs.findLast(({ kind, after }) => kind !== 'removed' && after < line);
      const row = run ? run.row + line - 1 - run.after : 0;
      return [[Math.max(0, row - CONTEXT), Math.min(this.#length, row + 1 + CONTEXT)]];
    });
    return [...this.#changesIn([0, this.#length]), ...marked];
  }

  /** What opening a gap shows: its next changes, or else its unchanged lines, from the side of a shown row. */
  within({ span: [start, end], hasChanges }: Gap): RowSpan[] {
    if (hasChanges) return this.#changesIn([start, end]);
    return [
      start === 0 ? [Math.max(0, end - ROWS_A_STEP), end] : [start, Math.min(end, start + ROWS_A_STEP)],
    ];
  }

  /** The rows of those spans in order, with a gap for each stretch between them. */
  show(spans: readonly RowSpan[]): (DiffRow | Gap)[] {
    const shown: (DiffRow | Gap)[] = [];
    let next = 0;
    const skipTo = (row: number): void => {
      if (row <= next) return;
      const { kind, row: start, count } = this.#runs[this.#indexAt(next)] as PlacedRun;
      shown.push({ kind: 'gap', span: [next, row], hasChanges: kind !== 'same' || start + count < row });
      next = row;
    };
    for (const [start, end] of spans.toSorted((a, b) => a[0] - b[0])) {
      skipTo(start);
      for (; next < end; next++) shown.push(this.#rowAt(next));
    }
    skipTo(this.#length);
    return shown;
  }

  #changesIn([start, end]: RowSpan): RowSpan[] {
    const spans: RowSpan[] = [];
    let [room, next] = [ROWS_A_STEP, start];
    for (const { kind, row, count } of this.#runs.slice(this.#indexAt(start))) {
      if (row >= end || room <= CONTEXT) break;
      if (kind === 'same') continue;
      const from = Math.max(next, row - CONTEXT);
      next = Math.min(end, row + count + CONTEXT, from + room);
      spans.push([from, next]);
      room -= next - from;
    }
    return spans;
  }

  #indexAt(row: number): number {
    let [low, high] = [0, this.#runs.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((this.#runs[middle] as PlacedRun).row <= row) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  #rowAt(row: number): DiffRow {
    const index = this.#indexAt(row);
    const run = this.#runs[index] as PlacedRun;
    const { kind } = run;
    const offset = row - run.row;
    const other = this.#runs[kind === 'removed' ? index + 1 : index - 1];
    const isPaired = kind !== 'same' && other?.kind !== 'same' && other?.count === run.count;
    return {
      kind,
      row,
      before: kind === 'added' ? null : run.before + offset,
      after: kind === 'removed' ? null : run.after + offset,
      counterpart: isPaired ? (kind === 'added' ? other.before : other.after) + offset : null,
    };
  }
}
