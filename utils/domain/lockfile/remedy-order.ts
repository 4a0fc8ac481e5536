import { compareVersions, isPrerelease, majorOf } from '../versions/versions';
import type { Ailment } from './remedy';

/**
 * The versions to try in place of a flagged one, as runs that each start with their nearest. `versions` come
 * lowest first. A hijack is best undone within its line, a flaw by going forward, and a deprecation only so.
 */
export function candidatesFor(
  { version, flag }: Pick<Ailment, 'version' | 'flag'>,
  versions: readonly string[],
  latest: string | undefined,
): string[][] {
  // What lies above `latest` is not yet meant for everyone.
  const ceiling = latest && compareVersions(version, latest) <= 0 ? latest : undefined;
  const offered = versions.filter(
    (other) =>
      (!isPrerelease(other) || isPrerelease(version)) && (!ceiling || compareVersions(other, ceiling) <= 0),
  );
  const newer = offered.filter((other) => compareVersions(other, version) > 0);
  const older = offered.filter((other) => compareVersions(other, version) < 0).reverse();
  const isInLine = (other: string): boolean => majorOf(other) === majorOf(version);
  if (flag === 'deprecated') return [newer];
  if (flag === 'vulnerable') return [newer, older.filter(isInLine)];
  const [newerElsewhere = [], olderElsewhere = []] = [newer, older].map((run) =>
    run.filter((other) => !isInLine(other)),
  );
  return [newer.filter(isInLine), older.filter(isInLine), newerElsewhere, olderElsewhere];
}
