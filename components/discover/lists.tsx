import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Ranked } from '@/utils/domain/discover/ranking';
import { mostMissing } from '@/utils/domain/downloads/figures';
import { packageQuery } from '@/utils/domain/query/build';
import { formatCount, formatDaysUpTo } from '@/utils/lib/format';
import type { NewRelease, Rankings } from '@/utils/protocol/discover';
import { Sparkline } from '../downloads/Sparkline';
import { CheckingAdvisories } from '../flags/CheckingAdvisories';
import type { Answer } from '../hooks/use-answer';
import { useVisibleRows } from '../hooks/use-on-screen';
import { RowFlags, UncheckedRows } from '../package/RowFlags';
import { type FactsBySpec, isBeingChecked, useLatestFacts } from '../package/use-row-facts';
import { Section } from '../ui/controls';
import { Footnote } from '../ui/Footnote';
import { Downloads, PercentChange, Published, Skeleton, TrendCell } from '../ui/figures';
import { ViewLink } from '../ui/links';
import { FailureNotice } from '../ui/states';

const SKELETON_WIDTHS = [14, 9, 18, 12, 16, 10, 20, 13];

export function MostPopular({ of }: { of: Answer<Rankings> }): JSX.Element {
  const rows = of.data?.popular;
  const missing = mostMissing(rows?.map(({ figures }) => figures) ?? [], 'week');
  return (
    <Section title="Most popular" id="popular">
      <p class="discover-source">
        By npm’s downloads in {lastDaysOf(of.data, 7)}, among {poolOf(of.data)} on Packglance’s list of
        popular packages.
      </p>
      <RankedList of={of} rows={rows} whenEmpty="npm has no counts for these names.">
        {({ figures }) => (
          <>
            <Downloads span="weekly" of={figures.week} />
            <span class="row-trend">
              <TrendCell trend={figures.trend} />
            </span>
          </>
        )}
      </RankedList>
      {missing > 0 && (
        <Footnote flag="missing-days">
          Up to {formatCount(missing)} of the {formatCount(7)} days missing: npm failed to count.
        </Footnote>
      )}
    </Section>
  );
}

export function Risers({ of }: { of: Answer<Rankings> }): JSX.Element {
  return (
    <Section title="Risers" id="risers">
      <p class="discover-source">
        By growth beyond that of npm as a whole in {lastDaysOf(of.data, 28)}, among the same names. From npm’s
        daily counts.
      </p>
      <RankedList
        of={of}
        rows={of.data?.risers}
        whenEmpty="None of these is known to have grown faster than npm."
      >
        {({ figures }) => (
          <>
            {figures.relative28 !== null && (
              <PercentChange stat="relative-trend" value={figures.relative28} />
            )}
            <span class="row-trend muted">
              <Downloads span="weekly" of={figures.week} /> a week
            </span>
          </>
        )}
      </RankedList>
    </Section>
  );
}

function lastDaysOf(rankings: Rankings | undefined, days: number): string {
  const end = rankings?.popular[0]?.figures.end;
  return end ? formatDaysUpTo(end, days) : `the last ${formatCount(days)} days`;
}

function poolOf(rankings: Rankings | undefined): string {
  if (!rankings) return 'the top unscoped names';
  const { counted, asked } = rankings;
  const part = counted > 0 && counted < asked ? `${formatCount(counted)} of ` : '';
  return `${part}the top ${formatCount(asked)} unscoped names`;
}

interface RankedListProps {
  of: Answer<Rankings>;
  rows: Ranked[] | undefined;
  whenEmpty: string;
  children(row: Ranked): ComponentChildren;
}

function RankedList({ of, rows, whenEmpty, children }: RankedListProps): JSX.Element {
  return (
    <List of={of} names={rows?.map(({ name }) => name)} whenEmpty={whenEmpty}>
      {(facts) =>
        rows?.map((row, index) => (
          <Row key={row.name} name={row.name}>
            <span class="discover-rank">{formatCount(index + 1)}</span>
            <RowAbout name={row.name} facts={facts} />
            <Sparkline weeks={row.figures.spark} />
            <span class="row-figures">{children(row)}</span>
          </Row>
        ))
      }
    </List>
  );
}

export function Newest({ of }: { of: Answer<NewRelease[]> }): JSX.Element {
  return (
    <Section title="Newest releases" id="newest">
      <p class="discover-source">
        From the npm registry’s feed of updates. Anyone can publish, and these are not vetted.
      </p>
      <List of={of} names={of.data?.map(({ name }) => name)} whenEmpty="The feed is empty.">
        {(facts) =>
          of.data?.map(({ name, description, published }) => (
            <Row key={name} name={name}>
              <RowAbout name={name} description={description} facts={facts} />
              <span class="discover-date">{published && <Published time={published} short />}</span>
            </Row>
          ))
        }
      </List>
    </Section>
  );
}

interface ListProps {
  of: Answer<unknown>;
  /** Undefined while it loads. */
  names: string[] | undefined;
  whenEmpty: string;
  children(facts: FactsBySpec): ComponentChildren;
}

function List({ of, names, whenEmpty, children }: ListProps): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const facts = useLatestFacts(names ?? [], useVisibleRows(box, names?.join()));
  const count = names?.length;
  return (
    <div ref={box} class="rows">
      <FailureNotice of={of} lead={count ? 'This list is incomplete.' : 'This list could not be loaded.'} />
      {count === 0 && !of.failure && <p class="muted">{whenEmpty}</p>}
      {count === undefined && !of.failure && (
        <div role="status" aria-label="Loading">
          {SKELETON_WIDTHS.map((width) => (
            <div key={width} class="row">
              <Skeleton width={width} />
            </div>
          ))}
        </div>
      )}
      {Boolean(count) && <ul>{children(facts)}</ul>}
      <UncheckedRows facts={facts} />
    </div>
  );
}

function Row({ name, children }: { name: string; children: ComponentChildren }): JSX.Element {
  return (
    <li data-package={name}>
      <ViewLink class="row" to={{ q: packageQuery(name) }}>
        {children}
      </ViewLink>
    </li>
  );
}

function RowAbout(props: { name: string; description?: string | null; facts: FactsBySpec }): JSX.Element {
  const { name, description, facts } = props;
  return (
    <span class="row-about">
      <span class="with-aside">
        <strong class="row-title">{name}</strong>
        <CheckingAdvisories isChecking={isBeingChecked(facts, { name, version: null })} />
      </span>
      {description && <span class="row-description">{description}</span>}
      <RowFlags facts={facts} name={name} />
    </span>
  );
}
