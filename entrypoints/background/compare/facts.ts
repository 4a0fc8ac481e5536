import { FailureError } from '@/utils/domain/failure/failure';
import { findingFlags } from '@/utils/domain/flags/flags';
import type { Release } from '@/utils/domain/package/release';
import type { ComparedPackage } from '@/utils/protocol/compare';
import { readFindings } from '../advisories/findings';
import { checkHistory } from '../flags/history';
import { readContents } from '../health/contents';
import { readProject } from '../health/project';
import { findRelease, localFlags, withPublishTime } from '../package/release';
import type { Reader } from '../reader';

/** The facts of one row of a comparison. Each part fails alone, and the row is reported as each comes in. */
export async function readCompared(
  reader: Reader,
  asked: string,
  report: (row: ComparedPackage) => void,
): Promise<ComparedPackage> {
  const lookup = await reader.attempt(findRelease(reader, asked, null));
  const bare = { asked, advisories: null, history: null, project: null, contents: null };
  const settled = (row: ComparedPackage): ComparedPackage => {
    report(row);
    return row;
  };
  if (!lookup.ok) return settled({ ...bare, found: lookup });
  if (lookup.value.status !== 'found') return settled({ ...bare, found: { ok: true, value: lookup.value } });

  const { release } = lookup.value;
  let row = settled({ ...bare, found: await foundOf(reader, release) });
  const add = (part: Partial<ComparedPackage>): void => {
    row = settled({ ...row, ...part });
  };
  const soon = reader.at('soon');
  await Promise.all([
    withPublishTime(soon, release).then(async (dated) => {
      add({ found: await foundOf(reader, dated) });
      add({ history: await checkHistory(soon, dated) });
    }),
    soon.attempt(readFindings(soon, release).then(findingFlags)).then((advisories) => add({ advisories })),
    soon.attempt(readProject(soon, release)).then((project) => add({ project })),
    readContents(soon, release).then(
      (contents) => add({ contents }),
      (error: unknown) => {
        if (!(error instanceof FailureError)) throw error;
      },
    ),
  ]);
  return row;
}

async function foundOf(reader: Reader, release: Release): Promise<ComparedPackage['found']> {
  return { ok: true, value: { status: 'found', release, flags: await localFlags(reader, release) } };
}
