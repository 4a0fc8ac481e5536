import type { Advisory } from '@/utils/domain/advisories/advisory';
import { FailureError, type Result } from '@/utils/domain/failure/failure';
import { isRecent } from '@/utils/domain/flags/flags';
import { type ReleaseHistory, unusualFlag } from '@/utils/domain/flags/unusual-release';
import type { VersionCount } from '@/utils/domain/versions/exposure';
import { versionTreeOf } from '@/utils/domain/versions/tree';
import type { VersionsAnswer } from '@/utils/protocol/versions';
import { versionCounts } from '@/utils/sources/downloads';
import { advisories } from '@/utils/sources/osv';
import { packageHistory } from '@/utils/sources/registry';
import { judgeRelease } from '../flags/history';
import type { Reader } from '../reader';

/** After this long the versions show with whichever of their counts and advisories have come. */
const PATIENCE = 400;

type Part<T> = Result<T | null> | null;

const valueIn = <T>(part: Part<T>): T | null => (part?.ok ? part.value : null);
const outcomeOf = (part: Part<unknown>): Part<null> => (part?.ok ? { ok: true, value: null } : part);

/** The tree of versions. Only the packument must load: counts and advisories may be late, or fail alone. */
export async function readVersions(
  reader: Reader,
  name: string,
  report: (partial: VersionsAnswer) => void,
): Promise<VersionsAnswer> {
  const history = await reader.read(packageHistory, name);
  if (!history) throw new FailureError({ kind: 'not-found', service: 'registry' });

  let counts: Part<VersionCount[]> = null;
  let known: Part<Advisory[]> = null;
  const unusual = new Map<string, string>();
  const soFar = (): VersionsAnswer => ({
    tree: versionTreeOf(history, valueIn(counts), valueIn(known) ?? [], unusual),
    counts: outcomeOf(counts),
    advisories: outcomeOf(known),
  });
  let isOverdue = false;
  let partsLeft = 3;
  const timer = setTimeout(() => {
    isOverdue = true;
    report(soFar());
  }, PATIENCE);
  const onPart = (): void => {
    if (--partsLeft > 0 && isOverdue) report(soFar());
  };
  await Promise.all([
    addUnusual(reader, history, unusual).then(onPart),
    reader.attempt(reader.read(versionCounts, name)).then((part) => {
      counts = part;
      onPart();
    }),
    reader.attempt(reader.read(advisories, { name, version: null })).then((part) => {
      known = part;
      onPart();
    }),
  ]).finally(() => clearTimeout(timer));
  return soFar();
}

/** Notes the reason of each unusual release by its version. */
async function addUnusual(
  reader: Reader,
  history: ReleaseHistory,
  reasons: Map<string, string>,
): Promise<void> {
  for (const own of history.versions.filter(({ published }) => isRecent(published, Date.now())).reverse()) {
    const { unusual, failure } = await judgeRelease(reader, history, own);
    if (unusual) reasons.set(own.version, unusualFlag(unusual).reason);
    if (failure) return;
  }
}
