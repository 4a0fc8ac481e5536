import { unique } from '@/utils/lib/lists';
import type { PullChanges, PullRow } from './model';

/** The same change in several projects, or in two lockfiles of one, is one row. */
export function joinChanges(parts: readonly PullChanges[]): PullChanges {
  const same = Map.groupBy(
    parts.flatMap(({ rows }) => rows),
    ({ id }) => id,
  );
  const rows = [...same.values()].flatMap(byHash).flatMap((group, index) =>
    group.slice(0, 1).map((first) => ({
      ...first,
      id: String(index),
      folders: unique(group.flatMap(({ folders }) => folders)),
      via: unique(group.flatMap(({ via }) => via)).sort(),
      flags: [...new Map(group.flatMap(({ flags }) => flags).map((flag) => [flag.kind, flag])).values()],
      alreadyLocked: group.every((row) => row.alreadyLocked),
      integrityChanged: group.some((row) => row.integrityChanged),
      oldStays: group.some((row) => row.oldStays),
    })),
  );
  const problems = new Map(parts.flatMap((part) => part.problems).map((problem) => [problem.path, problem]));
  return { rows, problems: [...problems.values()], moves: parts.flatMap(({ moves }) => moves ?? []) };
}

/** Each distinct hash keeps its own row, so that it is checked. Rows with no hash join the first. */
function byHash(rows: PullRow[]): PullRow[][] {
  const hashed = rows.filter(({ to }) => to?.integrity);
  const [first = [], ...others] = Map.groupBy(hashed, ({ to }) => to?.integrity).values();
  return [[...first, ...rows.filter(({ to }) => !to?.integrity)], ...others];
}
