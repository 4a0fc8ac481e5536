import type { Check, Examination } from '@/utils/domain/attention/concern';
import { concernsOf, type Evidence } from '@/utils/domain/attention/rules';
import { SHARE_FLOOR } from '@/utils/domain/exposure';
import { FailureError, internalFailure } from '@/utils/domain/failure';
import { figuresOf } from '@/utils/domain/figures';
import { unique } from '@/utils/domain/lists';
import { classifySpec } from '@/utils/domain/manifest/spec';
import { isVersionSpec } from '@/utils/domain/names';
import type { Release } from '@/utils/domain/release';
import { markSeries } from '@/utils/domain/series';
import { recentDays, versionCounts } from '@/utils/sources/downloads';
import { packageHistory } from '@/utils/sources/registry';
import type { Reader } from '../reader';
import { readExposure } from './exposure';
import { readReference } from './figures';
import { readFindings } from './findings';
import { readProject } from './project';
import { readRelease } from './release';

const MOST_DEPENDENCIES = 100;

/** Runs each check on one package. `onProgress` hears what is known after each, since some wait for a long time. */
export async function examine(
  reader: Reader,
  name: string,
  onProgress: (soFar: Examination) => void,
): Promise<Examination> {
  const history = await reader.attempt(reader.read(packageHistory, name));
  const unchecked: Examination['unchecked'] = history.ok
    ? []
    : [{ check: 'releases', failure: history.failure }];
  // Third parties hear only of names that the registry has confirmed.
  if (!history.ok || !history.value?.latest) return { name, concerns: [], unchecked, isDone: true };

  const { latest, versions } = history.value;
  const evidence: Evidence = { latest, versions };
  const soFar = (isDone: boolean): Examination => ({
    name,
    concerns: concernsOf(evidence, Date.now()),
    unchecked,
    isDone,
  });
  const run = async (check: Check, work: () => Promise<void>): Promise<void> => {
    const outcome = await reader.attempt(work());
    if (!outcome.ok) unchecked.push({ check, failure: outcome.failure });
    onProgress(soFar(false));
  };

  // Every entry is ranked by reach, so the downloads come first.
  await run('downloads', async () => {
    const reference = await readReference(reader);
    const series = await reader.read(recentDays, { name, end: reference.end });
    evidence.figures = series && figuresOf(markSeries(series, reference), reference);
  });
  const isUsed = evidence.figures === undefined || (evidence.figures?.week.total ?? 0) >= SHARE_FLOOR;
  const isKeptUp = !latest.deprecated;
  await Promise.all([
    run('advisories', async () => {
      evidence.findings = await readFindings(reader, latest);
    }),
    isKeptUp &&
      isUsed &&
      run('versions', async () => {
        evidence.versionCounts = (await reader.read(versionCounts, name)) ?? [];
        evidence.exposure = await readExposure(reader, name);
      }),
    isKeptUp && run('dependencies', () => checkDependencies(reader, latest, evidence)),
    isKeptUp &&
      run('issues', async () => {
        const project = await readProject(reader, latest);
        if (project.status !== 'verified' || project.openIssues === null) return;
        evidence.issues = { repository: project.id, open: project.openIssues };
      }),
  ]);
  return soFar(true);
}

/** What it finds stands even when some dependency cannot be read. */
async function checkDependencies(reader: Reader, latest: Release, evidence: Evidence): Promise<void> {
  const specs = latest.dependencies
    .map(({ name, spec }) => classifySpec(name, spec))
    .flatMap((spec) => (spec.type === 'registry' && isVersionSpec(spec.range) ? spec : []));
  const reads = await Promise.all(
    specs
      .slice(0, MOST_DEPENDENCIES)
      .map(({ name, range }) => reader.attempt(readRelease(reader, name, range))),
  );
  evidence.deprecatedDependencies = unique(
    reads.flatMap((read) => (read.ok && read.value?.deprecated ? read.value.name : [])),
  ).sort();
  for (const read of reads) if (!read.ok) throw new FailureError(read.failure);
  if (specs.length > MOST_DEPENDENCIES) {
    throw new FailureError(internalFailure(`Only the first ${MOST_DEPENDENCIES} of a package are read.`));
  }
}
