import type { VersionRef } from './model';
import type { Review } from './review';

/** What a change adds to an install, less what it takes away. */
export interface NetChange {
  /** In distinct versions. */
  packages: number;
  /** In unpacked bytes, of the versions whose size is known. */
  bytes: number;
  /** How many versions come, or go, with no size known. */
  unsized: { gained: number; lost: number };
  /** No lockfile settles some row, so what that package pulls in is not counted. */
  lacksTrees: boolean;
}

/** A version counts once however many rows name it, and not at all if both sides have it. */
export function netChangeOf(reviews: readonly Review[]): NetChange {
  const [gained, lost] = [new Map<string, number | null>(), new Map<string, number | null>()];
  const idOf = (name: string, { text, foreign }: VersionRef): string => `${name} ${text} ${foreign}`;
  let lacksTrees = false;
  for (const { row, installedSizes } of reviews) {
    const { name, from, to } = row;
    if (from && to && idOf(name, from) === idOf(name, to)) continue;
    const comes = to && !row.alreadyLocked;
    // A lockfile that has yet to follow its manifest still holds the version that the next install replaces.
    const goes = from && (!row.oldStays || (comes && row.basis === 'manifest'));
    if (to && comes) gained.set(idOf(name, to), installedSizes.after);
    if (from && goes) lost.set(idOf(name, from), installedSizes.before);
    lacksTrees ||= row.basis === 'manifest' && Boolean(comes || goes);
  }
  const bytesOf = (sizes: typeof gained): number =>
    [...sizes.values()].reduce<number>((total, size) => total + (size ?? 0), 0);
  const unsizedIn = (sizes: typeof gained): number =>
    [...sizes.values()].filter((size) => size === null).length;
  return {
    packages: gained.size - lost.size,
    bytes: bytesOf(gained) - bytesOf(lost),
    unsized: { gained: unsizedIn(gained), lost: unsizedIn(lost) },
    lacksTrees,
  };
}
