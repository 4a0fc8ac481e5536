import type { JSX } from 'preact';
import type { Release } from '@/utils/domain/package/release';
import { formatDate, formatShare } from '@/utils/lib/format';
import { FlagList } from '../flags/flags';
import { FORMAT_NAMES } from '../health/health-text';
import { useAnswer } from '../hooks/use-answer';
import { WebLink } from '../ui/links';

/** What npm's own page does not tell of a release. A part that is unknown is left out. */
export function GlanceFacts({ release }: { release: Release | undefined }): JSX.Element {
  const share = useAnswer('majorShare', release && { name: release.name, version: release.version }).data;
  const replacement = useAnswer('replacements', release && { names: [release.name] }).data?.[0]?.[1];
  const native = replacement?.alternatives.find(({ kind }) => kind === 'native');
  const format = release?.moduleFormat && FORMAT_NAMES[release.moduleFormat];
  return (
    <div class="glance">
      <p>
        {format}
        {format && share && <span class="muted"> · </span>}
        {share && (
          <span title="Of last week’s downloads">
            <data value={share.share} data-stat="major-share">
              {formatShare(share.share)}
            </data>{' '}
            of downloads on {share.major}.x
          </span>
        )}
      </p>
      {native && (
        <p title="Suggested by the e18e community’s module-replacements list">
          Native replacement:{' '}
          <code>{native.url ? <WebLink href={native.url}>{native.text}</WebLink> : native.text}</code>
        </p>
      )}
    </div>
  );
}

export function UnpublishedNotice({ when }: { when: string }): JSX.Element {
  const reason = `Every version was removed from npm on ${formatDate(when)}.`;
  return <FlagList flags={[{ kind: 'unpublished', label: 'Unpublished', reason }]} />;
}
