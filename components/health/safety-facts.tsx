import type { JSX } from 'preact';
import { isNewRelease } from '@/utils/domain/flags/flags';
import { toneOf } from '@/utils/domain/flags/table';
import type { Contents } from '@/utils/domain/package/contents';
import type { Release } from '@/utils/domain/package/release';
import { packageQuery } from '@/utils/domain/query/build';
import { formatDate, formatWhen } from '@/utils/lib/format';
import type { Answer } from '../hooks/use-answer';
import { Skeleton } from '../ui/figures';
import { ViewLink } from '../ui/links';
import { Fact, type HistoryProps, PendingFact } from './Fact';
import { describeOrigin, filesNotChecked } from './health-text';

export function InstallFact({
  release,
  upkeep,
  contents,
}: HistoryProps & { contents: Answer<Contents> }): JSX.Element {
  const isUndeclared = contents.data?.hasUndeclaredBuild ?? false;
  const builds = release.buildsNative || isUndeclared;
  const scripts = release.installScripts.filter((hook) => !(builds && hook === 'install'));
  const steps = builds ? ['Builds native code', ...scripts] : scripts;
  if (steps.length === 0 && contents.data) {
    return (
      <Fact label="Install scripts" tone="fine" reason="It has no code for npm to run on install.">
        None
      </Fact>
    );
  }
  if (steps.length === 0) {
    return (
      <Fact label="Install scripts" reason={filesNotChecked(contents.failure) ?? <Skeleton width={26} />}>
        None declared
      </Fact>
    );
  }
  const previous = upkeep.data?.previous;
  // The previous version's files are not read, and it may have had the same undeclared build.
  const news = previous?.installScripts.length === 0 && !isUndeclared ? ` ${previous.version} had none.` : '';
  return (
    <Fact
      label="Install scripts"
      tone={toneOf('install-script')}
      reason={`${builds ? 'npm runs node-gyp on install,' : 'They run'} with your rights.${news}`}
    >
      {steps.join(', ')}
    </Fact>
  );
}

function originMeans({ provenance, trustedPublisher, approved }: Release): string {
  if (provenance) return 'A signed statement ties it to its source and its build.';
  if (trustedPublisher) return 'Published from CI, with no long-lived token.';
  if (approved) return 'It was staged, and a maintainer approved its release.';
  return 'Nothing ties the published files to a source.';
}

export function OriginFact({ release, upkeep }: HistoryProps): JSX.Element {
  const lost = upkeep.data?.flags.find(({ kind }) => kind === 'provenance-lost');
  const { provenance } = release;
  const isVouchedFor = release.trustedPublisher || release.approved;
  const mayHaveLost = !upkeep.data && upkeep.failure && !(provenance && isVouchedFor);
  return (
    <Fact
      label="Origin"
      tone={lost ? toneOf(lost.kind) : provenance || isVouchedFor ? 'fine' : 'plain'}
      reason={lost?.reason ?? `${originMeans(release)}${mayHaveLost ? ' Earlier versions not checked.' : ''}`}
    >
      {describeOrigin(release)}
    </Fact>
  );
}

export function AgeFact({ published, isDated }: { published: string | null; isDated: boolean }): JSX.Element {
  if (!published && !isDated) return <PendingFact label="Published" />;
  if (!published) {
    return (
      <Fact label="Published" reason="No source gave this version’s date.">
        Unknown
      </Fact>
    );
  }
  const isNew = isNewRelease(published, Date.now());
  return (
    <Fact
      label="Published"
      tone={isNew ? toneOf('new-release') : 'plain'}
      reason={
        isNew ? 'Under 3 days old: a bad release may not be found yet.' : `On ${formatDate(published)}.`
      }
    >
      {formatWhen(published)}
    </Fact>
  );
}

export function LookalikeFact({ famous }: { famous: string }): JSX.Element {
  return (
    <Fact
      label="Name"
      tone={toneOf('lookalike')}
      reason="That one is far more popular. Check which you meant."
    >
      One slip from <ViewLink to={{ q: packageQuery(famous) }}>{famous}</ViewLink>
    </Fact>
  );
}
