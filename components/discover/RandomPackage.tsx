import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { packageQuery } from '@/utils/domain/query/build';
import { DAY } from '@/utils/lib/days';
import { formatCount } from '@/utils/lib/format';
import { useRowFigures } from '../downloads/use-row-figures';
import { CheckingAdvisories } from '../flags/CheckingAdvisories';
import { useAnswer } from '../hooks/use-answer';
import { RowFlags, UncheckedRows } from '../package/RowFlags';
import { isBeingChecked, useRowFacts } from '../package/use-row-facts';
import { Section } from '../ui/controls';
import { Downloads, Published, Skeleton, TrendCell, Version } from '../ui/figures';
import { ViewLink } from '../ui/links';
import { FailureNotice } from '../ui/states';

/** Multiples of this spread evenly over the list. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The first random pick is the same all day, so that returning to the home page costs no request. */
const drawOfTheDay = (): number => (Math.floor(Date.now() / DAY) * GOLDEN_RATIO) % 1;

export function RandomPackage(): JSX.Element {
  const [draw, setDraw] = useState(drawOfTheDay);
  const pick = useAnswer('randomName', { draw });
  const another = (
    <button type="button" class="link" onClick={() => setDraw(Math.random())}>
      Another
    </button>
  );
  return (
    <Section title="Random package" id="random" aside={another}>
      <p class="discover-source">
        Drawn from the {pick.data && `${formatCount(pick.data.among)} `}names on Packglance’s list of popular
        packages.
      </p>
      <div class="discover-pick" aria-live="polite">
        {pick.data ? (
          <Pick key={pick.data.name} name={pick.data.name} />
        ) : (
          !pick.failure && <Skeleton width={18} />
        )}
        <FailureNotice of={pick} />
      </div>
    </Section>
  );
}

function Pick({ name }: { name: string }): JSX.Element {
  const lookup = useAnswer('package', { name, version: null });
  const counts = useRowFigures([name]);
  const figures = counts.get(name).value;
  const found = lookup.data?.status === 'found' ? lookup.data : undefined;
  const facts = useRowFacts(found ? [{ name, version: null }] : []);
  return (
    <div class="stack" data-package={name}>
      <p class="discover-pick-name">
        <ViewLink to={{ q: packageQuery(name) }}>{name}</ViewLink> <RowFlags facts={facts} name={name} />
      </p>
      {!lookup.data && !lookup.failure && <Skeleton width={40} />}
      {lookup.data && !found && <p class="muted">The registry no longer has this package.</p>}
      {found?.release.description && <span class="row-description">{found.release.description}</span>}
      <p class="spaced muted">
        {found && <Version version={found.release.version} />}
        {found?.release.published && <Published time={found.release.published} short />}
        {figures && (
          <>
            <span>
              <Downloads span="weekly" of={figures.week} /> a week
            </span>
            <TrendCell trend={figures.trend} />
          </>
        )}
        <CheckingAdvisories isChecking={Boolean(found) && isBeingChecked(facts, { name, version: null })} />
      </p>
      <FailureNotice of={lookup} lead="No details." />
      {!lookup.failure && <UncheckedRows facts={facts} />}
      {!lookup.failure && <FailureNotice of={counts} lead="No download figures." />}
    </div>
  );
}
