export interface Tally {
  passed: number;
  failed: number;
  skipped: number;
}

/** The part of Vitest's JSON report that the tally needs. */
export interface Report {
  testResults: { status: string; assertionResults: { status: string }[] }[];
}

/** A file that fails outside its tests counts as one failure, and so does a run that fails outside any file. */
export function tally(report: Report | undefined, didSucceed: boolean): Tally {
  const sum = { passed: 0, failed: 0, skipped: 0 };
  for (const file of report?.testResults ?? []) {
    const statuses = file.assertionResults.map(({ status }) => status);
    for (const status of statuses) sum[status === 'passed' || status === 'failed' ? status : 'skipped']++;
    if (file.status === 'failed' && !statuses.includes('failed')) sum.failed++;
  }
  if (!didSucceed) sum.failed ||= 1;
  return sum;
}

export const formatTally = ({ passed, failed, skipped }: Tally): string =>
  `${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`;
