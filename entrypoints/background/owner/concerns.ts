import { figuresOf } from '@/utils/domain/downloads/figures';
import { markSeries } from '@/utils/domain/downloads/series';
import { type Failure, internalFailure } from '@/utils/domain/failure/failure';
import type { Check, Examination } from '@/utils/domain/owner/concern';
import { concernsOf, type Evidence } from '@/utils/domain/owner/concern-rules';
import { dependencyRowOf } from '@/utils/domain/package/dependencies';
import { SHARE_FLOOR } from '@/utils/domain/versions/exposure';
import { formatCount } from '@/utils/lib/format';
import { unique } from '@/utils/lib/lists';
import { recentDays, versionCounts } from '@/utils/sources/downloads';
import { packageHistory } from '@/utils/sources/registry';
import { readFindings } from '../advisories/findings';
import { readReference } from '../downloads/figures';
import { judgeRelease } from '../flags/history';
import { readProject } from '../health/project';
import { readRelease } from '../package/release';
import type { Reader } from '../reader';
import { readExposure } from '../versions/exposure';

const MOST_DEPENDENCIES = 100;

/** Why a check is incomplete, or null. */
type CheckFailure = Failure | null;

/** Runs each check on one package. It calls `onProgress` after each, since some wait in a queue for long. */
export async function examinePackage(
  reader: Reader,
  name: string,
  onProgress: (soFar: Examination) => void,
): Promise<Examination> {
  const history = await reader.attempt(reader.read(packageHistory, name));
  // Only names that the registry has confirmed as public are sent to third parties.
  if (!history.ok || !history.value?.latest) {
    const failure: Failure = history.ok ? { kind: 'not-found', service: 'registry' } : history.failure;
    return { name, concerns: [], unchecked: [{ check: 'releases', failure }], isDone: true };
  }

  const unchecked: Examination['unchecked'] = [];
  const { latest, versions } = history.value;
  const evidence: Evidence = { latest, versions };
  const soFar = (isDone: boolean): Examination => ({
    name,
    concerns: concernsOf(evidence, Date.now()),
    unchecked,
    isDone,
  });
  const run = async (check: Check, work: () => Promise<CheckFailure>): Promise<void> => {
    const outcome = await reader.attempt(work());
    const failure = outcome.ok ? outcome.value : outcome.failure;
    if (failure) unchecked.push({ check, failure });
    onProgress(soFar(false));
  };

  await run('history', async () => {
    const { unusual, failure } = await judgeRelease(reader, { name, versions }, latest);
    evidence.unusual = unusual;
    return failure;
  });
  // Every concern is ranked by the package's downloads, so those are read next.
  await run('downloads', async () => {
    const reference = await readReference(reader);
    const series = await reader.read(recentDays, { name, end: reference.end });
    evidence.figures = series && figuresOf(markSeries(series, reference), reference);
    return null;
  });
  const isUsed = evidence.figures === undefined || (evidence.figures?.week.total ?? 0) >= SHARE_FLOOR;
  const isKeptUp = !latest.deprecated;
  await Promise.all([
    run('advisories', async () => {
      evidence.findings = await readFindings(reader, latest);
      return null;
    }),
    isKeptUp && isUsed && run('versions', () => checkVersions(reader, name, evidence)),
    isKeptUp && run('dependencies', () => checkDependencies(reader, evidence)),
    isKeptUp && run('issues', () => checkIssues(reader, evidence)),
  ]);
  return soFar(true);
}

async function checkVersions(reader: Reader, name: string, evidence: Evidence): Promise<CheckFailure> {
  const counts = await reader.read(versionCounts, name);
  if (!counts) return { kind: 'not-found', service: 'downloads' };
  evidence.versionCounts = counts;
  evidence.exposure = await readExposure(reader, name);
  return null;
}

async function checkIssues(reader: Reader, evidence: Evidence): Promise<CheckFailure> {
  const project = await readProject(reader, evidence.latest);
  if (project.status === 'no-repository') return null;
  if (project.status !== 'verified' || project.openIssues === null) {
    return internalFailure('They are known only where a GitHub repository names the package back.');
  }
  evidence.issues = { repository: project.id, open: project.openIssues };
  return null;
}

/** The deprecated dependencies that it finds are kept, even if another dependency cannot be read. */
async function checkDependencies(reader: Reader, evidence: Evidence): Promise<CheckFailure> {
  const specs = evidence.latest.dependencies
    .map(dependencyRowOf)
    .flatMap(({ target }) => (target?.range ? { name: target.name, range: target.range } : []));
  const reads = await Promise.all(
    specs
      .slice(0, MOST_DEPENDENCIES)
      .map(({ name, range }) => reader.attempt(readRelease(reader, name, range))),
  );
  evidence.deprecatedDependencies = unique(
    reads.flatMap((read) => (read.ok && read.value?.deprecated ? read.value.name : [])),
  ).sort();
  for (const read of reads) if (!read.ok) return read.failure;
  const isCut = specs.length > MOST_DEPENDENCIES;
  return isCut
    ? internalFailure(`Only the first ${formatCount(MOST_DEPENDENCIES)} of a package are read.`)
    : null;
}
