import { LARGEST_UNASKED, pastLimit, TARBALL_LIMITS } from '@/utils/domain/diff/limits';
import type { Tarball } from '@/utils/domain/diff/untar';
import type { ComparisonStage, WantedVersions } from '@/utils/domain/diff/worker-jobs';
import { FailureError, failureOf, internalFailure } from '@/utils/domain/failure/failure';
import type { Release } from '@/utils/domain/package/release';
import { sum } from '@/utils/lib/lists';
import { checkedTarball, downloadTarball } from '@/utils/sources/tarball';
import { keepTarball, readKeptTarball } from '@/utils/store/tarballs';

const REPORT_EVERY = 100;

/** One version's download. */
interface Transfer {
  release: Release;
  id: string;
  received: number;
  total: number | null;
  /** Resolves once the reply has told its length, or will not. */
  answered: PromiseWithResolvers<void>;
}

/** The checked tarballs in the order of the versions, or else the question to put to the user first. */
export async function obtainTarballs(
  { before, after, mayBeLarge, isPrivate }: WantedVersions,
  report: (stage: ComparisonStage) => void,
): Promise<Tarball[] | ComparisonStage> {
  const transfers = (before ? [before, after] : [after]).map(transferOf);
  const totalOfAll = (): number | null =>
    transfers.some(({ total }) => total === null) ? null : sum(transfers.map(({ total }) => total ?? 0));
  const stop = new AbortController();
  const maxBytes = mayBeLarge ? TARBALL_LIMITS.packed : LARGEST_UNASKED;
  let reportedAt = 0;

  const obtain = async (transfer: Transfer): Promise<Tarball> => {
    const { release, id } = transfer;
    const kept = isPrivate ? null : await readKeptTarball(id);
    const sound = kept && (await checkedTarball(release, kept).catch(() => null));
    if (sound) {
      transfer.total = 0;
      return sound;
    }
    const tarball = await downloadTarball(release, {
      maxBytes,
      signal: stop.signal,
      onProgress(received, total) {
        Object.assign(transfer, { received, total }).answered.resolve();
        if (received > 0 && Date.now() - reportedAt < REPORT_EVERY) return;
        reportedAt = Date.now();
        report({
          stage: 'downloading',
          received: sum(transfers.map((each) => each.received)),
          total: totalOfAll(),
        });
      },
    }).catch((error: unknown) => {
      if (failureOf(error).kind !== 'not-found') throw error;
      throw new FailureError(internalFailure(`The npm registry lists ${id}, but has no tarball for it.`));
    });
    // The release notes look for it there.
    if (!isPrivate) await keepTarball(id, tarball.packed);
    return tarball;
  };

  try {
    return await Promise.all(
      transfers.map((transfer) => obtain(transfer).finally(transfer.answered.resolve)),
    );
  } catch (error) {
    if (failureOf(error).kind !== 'too-large') throw error;
    await Promise.all(transfers.map(({ answered }) => answered.promise));
    const over = transfers.find(
      ({ received, total }) => Math.max(received, total ?? 0) > TARBALL_LIMITS.packed,
    );
    if (over) throw pastLimit(over.id, 'packed');
    return { stage: 'asking', total: totalOfAll() };
  } finally {
    stop.abort();
  }
}

/** Refuses at once what the registry says is too large. Old manifests do not say, so unpacking checks too. */
function transferOf(release: Release): Transfer {
  const id = `${release.name}@${release.version}`;
  if ((release.unpackedSize ?? 0) > TARBALL_LIMITS.unpacked) throw pastLimit(id, 'unpacked');
  if ((release.fileCount ?? 0) > TARBALL_LIMITS.files) throw pastLimit(id, 'files');
  return { release, id, received: 0, total: null, answered: Promise.withResolvers() };
}
