import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { joinFlags } from '@/utils/domain/flags/table';
import { packageQuery } from '@/utils/domain/query/build';
import type { MissingPackage } from '@/utils/protocol/package';
import { YearChart } from '../downloads/YearChart';
import { useAnswer } from '../hooks/use-answer';
import { useViewState } from '../hooks/use-view-state';
import { Footnote } from '../ui/Footnote';
import { Published, Version } from '../ui/figures';
import { ViewLink } from '../ui/links';
import { FailureNotice } from '../ui/states';
import { WidgetHeader } from '../ui/WidgetHeader';
import { StarButton } from '../watchlist/StarButton';
import { InstallCommand } from './InstallCommand';
import { PackageDetails } from './PackageDetails';
import { UnpublishedNotice } from './PackageSummary';
import { usePackage } from './use-package';
import { Verdict } from './Verdict';

const CHART_HEIGHT = 92;
const CAPTION_HEIGHT = 16;

export function PackageWidget({ name, version }: { name: string; version: string | null }): JSX.Element {
  const data = usePackage(name, version, { isOnBudget: true });
  const { release, absence, state, lookup } = data;
  useViewState(state);
  // The budget of requests ends when the details open, so a fix that it left unknown is looked up then.
  const [hasOpened, setHasOpened] = useState(false);
  const wantsFix = hasOpened && data.advisories.data?.findings.some(({ isPartial }) => isPartial);
  const withFix = useAnswer(
    'advisories',
    wantsFix && release ? { name: release.name, version: release.version } : undefined,
  );

  return (
    <section class="stack" data-package={data.name} aria-label="Packglance">
      <WidgetHeader title="At a glance">
        <ViewLink to={{ q: packageQuery(data.name, version) }}>Open in Packglance</ViewLink>
        {release && <StarButton kind="package" name={release.name} />}
      </WidgetHeader>
      {absence && <Absent absence={absence} version={version} />}
      {state === 'error' && <FailureNotice of={{ ...lookup, retry: data.retry }} />}
      {(state === 'loading' || state === 'ready') && (
        <>
          <Verdict
            of={
              withFix.data
                ? { ...data, advisories: withFix, flags: joinFlags(withFix.data.flags, data.flags) }
                : data
            }
          />
          <InstallCommand of={data} onlyLastUsual />
          {version && <p class="remark">Downloads, all versions</p>}
          <YearChart of={data} height={version ? CHART_HEIGHT - CAPTION_HEIGHT : CHART_HEIGHT} />
          {release && (
            <PackageDetails release={release} told={data.flags} onOpen={() => setHasOpened(true)}>
              <Version version={release.version} />
              {release.published && ' · '}
              {release.published ? (
                <Published time={release.published} dateOnly />
              ) : (
                lookup.done && ' · date unknown'
              )}
            </PackageDetails>
          )}
        </>
      )}
    </section>
  );
}

function Absent({ absence, version }: { absence: MissingPackage; version: string | null }): JSX.Element {
  if (absence.status === 'unpublished') return <UnpublishedNotice when={absence.when} />;
  if (absence.status === 'no-version')
    return <Footnote>The registry has no version {version} of this package.</Footnote>;
  return <Footnote>This package is not public, or does not exist, so npm has no figures for it.</Footnote>;
}
