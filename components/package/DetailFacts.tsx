import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Flag } from '@/utils/domain/flags/table';
import type { Release } from '@/utils/domain/package/release';
import { packageQuery } from '@/utils/domain/query/build';
import type { ExposedVersion, Exposure } from '@/utils/domain/versions/exposure';
import { formatShare } from '@/utils/lib/format';
import { FlagList } from '../flags/flags';
import { describeCadence, describeOrigin, EXPOSURE_MEANS, whyNoExposure } from '../health/health-text';
import { useAnswer } from '../hooks/use-answer';
import { InstallSize } from '../tree/InstallSize';
import { treeVerdict } from '../tree/tree-verdict';
import { sizeIn, useTree } from '../tree/use-tree';
import { Skeleton } from '../ui/figures';
import { ViewLink } from '../ui/links';
import { FailureNotice } from '../ui/states';

const MOST_VERSIONS = 3;

/** `told` holds the flags that the view shows already. */
export function DetailFacts({ release, told }: { release: Release; told: readonly Flag[] }): JSX.Element {
  const { name, version } = release;
  const exposure = useAnswer('packageExposure', { name });
  const upkeep = useAnswer('packageUpkeep', { name, version });
  const tree = useTree({ name, version });
  const { alarm, phrase } = treeVerdict(release, tree, (text) => (
    <ViewLink to={{ q: packageQuery(name, version) }} inApp>
      {text}
    </ViewLink>
  ));
  const cadence = upkeep.data?.cadence;
  const isSameFailure = upkeep.failure && upkeep.failure.service === exposure.failure?.service;
  const retry = (): void => {
    exposure.retry();
    upkeep.retry();
    tree.retry();
  };
  // In the popup the button is the last line, so what it opens would lie out of sight.
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => void box.current?.scrollIntoView({ block: 'nearest' }), []);
  return (
    <div ref={box} class="stack">
      <FlagList
        flags={upkeep.data?.flags.filter(({ kind }) => !told.some((flag) => flag.kind === kind)) ?? []}
      />
      {alarm}
      <dl class="facts">
        <div>
          <dt>Installs</dt>
          <dd>
            <InstallSize of={sizeIn(tree)} />
            {tree.data && phrase && <> · {phrase}</>}
          </dd>
        </div>
        <div>
          <dt>Exposure</dt>
          <dd>
            {exposure.data !== undefined && <ExposureSummary exposure={exposure.data} />}
            {exposure.data === undefined && (exposure.failure ? 'Not checked' : <Skeleton width={24} />)}
          </dd>
        </div>
        <div>
          <dt>Origin</dt>
          <dd>{describeOrigin(release)}</dd>
        </div>
        <div>
          <dt>Cadence</dt>
          <dd>{cadence ? describeCadence(cadence) : upkeep.done ? 'Unknown' : <Skeleton width={20} />}</dd>
        </div>
      </dl>
      <FailureNotice of={{ ...upkeep, retry }} lead="Earlier versions not checked." />
      {!isSameFailure && <FailureNotice of={exposure} />}
      {!upkeep.failure && <FailureNotice of={tree} lead="What it installs is not fully known." />}
    </div>
  );
}

function ExposureSummary({ exposure }: { exposure: Exposure | null }): JSX.Element {
  if (exposure?.share == null) return <span class="muted">No figure. {whyNoExposure(exposure)}</span>;
  return (
    <>
      <strong>
        <data value={exposure.share} data-stat="exposure">
          {formatShare(exposure.share)}
        </data>
      </strong>{' '}
      {EXPOSURE_MEANS}
      <ul class="muted">
        {exposure.versions.slice(0, MOST_VERSIONS).map((exposed) => (
          <li key={exposed.version}>
            {formatShare(exposed.downloads / exposure.total)} on {exposed.version}, {causeOf(exposed)}
            {exposed.upgrade && ` → ${exposed.upgrade}`}
          </li>
        ))}
      </ul>
    </>
  );
}

function causeOf({ malicious, advisories }: ExposedVersion): string {
  return malicious ? 'malware' : advisories.length > 0 ? 'vulnerable' : 'deprecated';
}
