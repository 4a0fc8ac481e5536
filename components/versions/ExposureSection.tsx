import type { JSX } from 'preact';
import type { ExposedVersion, Exposure } from '@/utils/domain/versions/exposure';
import { formatCount, formatShare, plural } from '@/utils/lib/format';
import { sum } from '@/utils/lib/lists';
import { DependentsLink } from '../dependents/links';
import { EXPOSURE_MEANS, whyNoExposure } from '../health/health-text';
import { useAnswer } from '../hooks/use-answer';
import { Section } from '../ui/controls';
import { Skeleton } from '../ui/figures';
import { ShowMore, usePaging } from '../ui/paging';
import { FailureNotice } from '../ui/states';
import type { TableColumn } from '../ui/Table';
import { Table } from '../ui/Table';
import { RiskMarks, VersionLink } from './marks';
import { DOWNLOAD_COLUMNS, ShareBar } from './table-parts';

const FIRST_VERSIONS = 6;
const COLUMNS: TableColumn[] = [
  { title: 'Version' },
  { title: 'Why' },
  { title: 'Nearest clean upgrade' },
  ...DOWNLOAD_COLUMNS,
];

export function ExposureSection({ name }: { name: string }): JSX.Element {
  const answer = useAnswer('packageExposure', { name });
  const { data: exposure, failure } = answer;
  return (
    <Section title="Exposure">
      {exposure === undefined && !failure && (
        <p class="pkg-headline">
          <Skeleton width={48} />
        </p>
      )}
      {exposure !== undefined && exposure?.share == null && (
        <p class="muted">No figure. {whyNoExposure(exposure)}</p>
      )}
      {exposure?.share != null && <Headline exposure={exposure} share={exposure.share} />}
      {exposure?.share ? <Causes name={name} exposure={exposure} /> : null}
      <FailureNotice of={answer} lead="Exposure not checked." />
    </Section>
  );
}

function Headline({ exposure, share }: { exposure: Exposure; share: number }): JSX.Element {
  const { versions, total } = exposure;
  const vulnerable = versions.filter(({ advisories }) => advisories.length > 0);
  const deprecatedOnly = versions.filter(({ advisories }) => advisories.length === 0);
  const shareOf = (part: ExposedVersion[]): string =>
    formatShare(sum(part.map(({ downloads }) => downloads)) / total);
  return (
    <p class="pkg-headline">
      <data class="stat-value" value={share} data-stat="exposure">
        {formatShare(share)}
      </data>{' '}
      <span>
        {EXPOSURE_MEANS}.{' '}
        {vulnerable.length > 0 && deprecatedOnly.length > 0 && (
          <span class="muted">
            {shareOf(vulnerable)} vulnerable, and {shareOf(deprecatedOnly)} only deprecated.
          </span>
        )}
      </span>
    </p>
  );
}

function Causes({ name, exposure }: { name: string; exposure: Exposure }): JSX.Element {
  const paging = usePaging(exposure.versions, FIRST_VERSIONS);
  return (
    <>
      <Table
        label={plural(exposure.versions.length, 'exposed version')}
        columns={COLUMNS}
        class="pkg-table"
        isFocusable
      >
        <tbody>
          {paging.shown.map((exposed) => (
            <tr key={exposed.version}>
              <th scope="row">
                <VersionLink name={name} version={exposed.version} />
              </th>
              <td>
                <span class="chips">
                  <RiskMarks risk={exposed} />
                </span>
              </td>
              <td>
                <Upgrade name={name} of={exposed} lastClean={exposure.lastClean} />
              </td>
              <td class="number">{formatCount(exposed.downloads)}</td>
              <td class="number">
                <ShareBar share={exposed.downloads / exposure.total} />
              </td>
            </tr>
          ))}
        </tbody>
      </Table>
      <div class="exposure-foot">
        <ShowMore of={paging} />
        <DependentsLink filter="stuck">See which dependents are stuck on such versions</DependentsLink>
      </div>
    </>
  );
}

function Upgrade(props: { name: string; of: ExposedVersion; lastClean: string | null }): JSX.Element {
  const { name, of, lastClean } = props;
  if (of.upgrade) {
    return (
      <>
        <VersionLink name={name} version={of.upgrade} />
        {of.isBreaking && <span class="muted"> (another major)</span>}
      </>
    );
  }
  if (!lastClean) return <span class="muted">None</span>;
  return (
    <span class="muted">
      None. The last clean version is <VersionLink name={name} version={lastClean} />
    </span>
  );
}
