import { chunks } from '@/utils/domain/lists';
import { isScoped } from '@/utils/domain/names';
import type { PackageRecord } from '@/utils/domain/watch/records';
import { isQueued } from '@/utils/domain/watch/round';
import { BULK_SIZE } from '@/utils/sources/downloads';
import { checkOwner, checkPackages, saveAdoption, type Work } from './steps';
import { ownersLeaders } from './watched';

type Step = () => Promise<void>;

/** A scoped name costs a request for its downloads, so fewer make a step. */
const SCOPED_IN_STEP = 10;

/**
 * The steps that can be taken now, or none when the round is done. Starred packages go before an owner's
 * hundreds. `adopted` holds the names whose adoption this run has seen to.
 */
export function nextSteps(work: Work, adopted: Set<string>): Step[] {
  const { round, watched } = work;
  const starred = new Set(watched.stars.package);
  // The longest unchecked first, so that all get their turn in a browser that is seldom open.
  const queued = [...watched.packages.values()]
    .filter((record) => isQueued(record, round))
    .sort((a, b) => (a.lastTry?.round ?? 0) - (b.lastTry?.round ?? 0));

  const checks = (records: PackageRecord[]): Step[] =>
    [
      ...chunks(
        records.filter(({ name }) => !isScoped(name)),
        BULK_SIZE,
      ),
      ...chunks(
        records.filter(({ name }) => isScoped(name)),
        SCOPED_IN_STEP,
      ),
    ].map((batch) => () => checkPackages(work, batch));
  const adoptions = (names: string[]): Step[] =>
    names
      .filter((name) => !adopted.has(name) && watched.packages.get(name)?.latest?.version)
      .map((name) => () => {
        adopted.add(name);
        return saveAdoption(work, name);
      });

  const phases = [
    watched.owners
      .filter((owner) => isQueued(owner, round))
      .map((owner) => () => checkOwner(work, owner.name)),
    checks(queued.filter(({ name }) => starred.has(name))),
    adoptions(watched.stars.package),
    checks(queued),
    adoptions(ownersLeaders(watched)),
  ];
  return phases.find((steps) => steps.length > 0) ?? [];
}
