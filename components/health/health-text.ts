import { describeFailure, type Failure } from '@/utils/domain/failure/failure';
import type { Cadence } from '@/utils/domain/health/upkeep';
import type { ModuleFormat } from '@/utils/domain/package/entry-points';
import type { VersionFacts } from '@/utils/domain/package/release';
import type { Exposure } from '@/utils/domain/versions/exposure';
import { formatAge, formatDate, plural } from '@/utils/lib/format';

// The app and the widgets share this wording. It imports only types from the domain rules, so that the
// widgets do not bundle semver.

export const EXPOSURE_MEANS = 'of last week’s downloads went to deprecated or vulnerable versions';

export const FORMAT_NAMES: Record<ModuleFormat, string> = {
  esm: 'ESM only',
  commonjs: 'CommonJS',
  dual: 'ESM and CommonJS',
  data: 'Data only',
};

export function whyNoExposure(exposure: Exposure | null): string {
  if (!exposure) return 'npm has no counts by version for this package yet.';
  return `With ${plural(exposure.total, 'download')} last week, mirrors that fetch every version would decide the share.`;
}

export function filesNotChecked(failure: Failure | undefined): string | null {
  return failure ? `Files not checked: ${describeFailure(failure)}` : null;
}

export function describeOrigin({ provenance, trustedPublisher, approved }: VersionFacts): string {
  const marks = [
    provenance && 'provenance',
    trustedPublisher && 'a trusted publisher',
    approved && 'a maintainer’s approval',
  ].filter(Boolean);
  const list = marks.join(', ').replace(/, (?!.*,)/, ' and ');
  return list.replace(/^./, (first) => first.toUpperCase()) || 'No provenance';
}

export function describeCadence({ inLastYear, last }: Cadence): string {
  if (inLastYear > 0) return `${plural(inLastYear, 'release')} in the last year`;
  return `Last release ${formatAge(last) ?? formatDate(last)}`;
}
