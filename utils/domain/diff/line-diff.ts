import { diffArrays } from 'diff';
import type { Run } from './lines';

/** The shortest way from one list of lines to the other, or null if it is not found within `timeout` ms. */
export function diffOfLines(
  before: readonly string[],
  after: readonly string[],
  timeout: number,
): Run[] | null {
  const ids = new Map<string, number>();
  const idOf = (line: string): number => ids.get(line) ?? ids.set(line, ids.size).size - 1;
  const [oldIds, newIds] = [before.map(idOf), after.map(idOf)];
  // The search takes time by the square of the changes. A line that one side lacks needs no search.
  const [oldShared, newShared] = [sharedWith(oldIds, newIds), sharedWith(newIds, oldIds)];
  const parts = diffArrays(
    oldShared.map((at) => oldIds[at]),
    newShared.map((at) => newIds[at]),
    { timeout },
  );
  if (!parts) return null;

  const runs: Run[] = [];
  const add = (kind: Run[0], count: number): void => {
    const last = runs.at(-1);
    if (last?.[0] === kind) last[1] += count;
    else if (count > 0) runs.push([kind, count]);
  };
  let [oldDone, newDone, oldAt, newAt] = [0, 0, 0, 0];
  const changeUpTo = (oldLine: number = before.length, newLine: number = after.length): void => {
    add('removed', oldLine - oldDone);
    add('added', newLine - newDone);
    [oldDone, newDone] = [oldLine + 1, newLine + 1];
  };
  for (const { added, removed, count } of parts) {
    if (added) newAt += count;
    else if (removed) oldAt += count;
    else
      for (let left = count; left > 0; left--) {
        changeUpTo(oldShared[oldAt++], newShared[newAt++]);
        add('same', 1);
      }
  }
  changeUpTo();
  return runs;
}

/** The positions of the lines that the other side has too. */
function sharedWith(ids: readonly number[], others: readonly number[]): number[] {
  const known = new Set(others);
  return ids.flatMap((id, at) => (known.has(id) ? at : []));
}
