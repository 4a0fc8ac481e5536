import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Review } from '@/utils/domain/pull/review';
import { addDays } from '@/utils/lib/days';
import { formatCount, formatDays } from '@/utils/lib/format';
import { unique } from '@/utils/lib/lists';
import { useRowFigures } from '../downloads/use-row-figures';
import { useVisibleRows } from '../hooks/use-on-screen';
import { Expander } from '../ui/controls';
import { MissingFromWeek } from '../ui/figures';
import type { Paging } from '../ui/paging';
import { ShowMore, usePaging } from '../ui/paging';
import { Styles } from '../ui/Styles';
import { FailureNotice } from '../ui/states';
import { ReviewRow } from './ReviewRow';
import css from './rows.css?inline';
import { groupsOf } from './summary';

/** A scoped name costs a request of its own, so flagged rows further down wait until they are in view. */
const MOST_FLAGGED_AHEAD = 20;
const ROWS_AT_ONCE = 2500;
const ROWS_A_FRAME = 200;
const LONG_LIST = 200;

interface RowsProps {
  reviews: readonly Review[];
  mayAsk: boolean;
  isChecking: boolean;
}

export function PullRows({ reviews, mayAsk, isChecking }: RowsProps): JSX.Element {
  const box = useRef<HTMLElement>(null);
  const [showsTransitive, setShowsTransitive] = useState(false);
  const { flagged, direct, transitive } = useMemo(() => groupsOf(reviews), [reviews]);
  const pages = {
    flagged: usePaging(flagged, ROWS_AT_ONCE, ROWS_AT_ONCE),
    direct: usePaging(direct, ROWS_AT_ONCE, ROWS_AT_ONCE),
    transitive: usePaging(showsTransitive ? transitive : [], ROWS_AT_ONCE, ROWS_AT_ONCE),
  };
  // Thousands of rows in one go would freeze the page, so a long list grows over several frames.
  const [drawn, setDrawn] = useState(ROWS_A_FRAME);
  const longest = Math.max(...Object.values(pages).map(({ shown }) => shown.length));
  useEffect(
    () => setDrawn(Math.max(ROWS_A_FRAME, Math.min(drawn + ROWS_A_FRAME, longest))),
    [drawn, longest],
  );

  const layout = `${flagged.map(({ row }) => row.id)} ${showsTransitive} ${drawn}`;
  const visible = useVisibleRows(box, layout);
  const wanted = [
    ...flagged.slice(0, MOST_FLAGGED_AHEAD),
    ...reviews.filter(({ row }) => visible.has(row.name)),
  ];
  const names = unique(wanted.flatMap(({ row, isOnNpm }) => (mayAsk && isOnNpm ? row.name : [])));
  const downloads = useRowFigures(names.sort());
  const counted = names.flatMap((name) => downloads.get(name).value ?? []);
  const end = useRef<string | undefined>(undefined);
  end.current ??= counted[0]?.end;
  const missing = Math.max(0, ...counted.map(({ week }) => week.missing));

  const list = (paging: Paging<Review>): JSX.Element => (
    <>
      <ul class={paging.shown.length > LONG_LIST ? 'pull-long' : undefined}>
        {paging.shown.slice(0, drawn).map((review) => (
          <ReviewRow
            key={review.row.id}
            review={review}
            figures={review.isOnNpm ? downloads.get(review.row.name).value : undefined}
            isChecking={isChecking && !review.isChecked}
            awaitsFigures={mayAsk && review.isOnNpm && downloads.get(review.row.name).status === 'pending'}
          />
        ))}
      </ul>
      <ShowMore of={paging} class="button pull-more">
        Show more ({formatCount(paging.hidden.length)} left)
      </ShowMore>
    </>
  );

  return (
    <>
      <Styles css={css} />
      <FailureNotice of={downloads} lead="Some downloads are not shown." />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <section ref={box} class="pull-rows" aria-label="Changed dependencies" tabIndex={0}>
        <div class="pull-line pull-columns" aria-hidden="true">
          <span>Package</span>
          <span>Version</span>
          <span>Step</span>
          <span>Published</span>
          <span class="pull-number">Weekly downloads</span>
          <span class="pull-number">Size change</span>
        </div>
        {flagged.length > 0 && (
          <Group title={<>Needs a look {count(flagged)}</>}>{list(pages.flagged)}</Group>
        )}
        {direct.length > 0 && <Group title={<>Direct {count(direct)}</>}>{list(pages.direct)}</Group>}
        {transitive.length > 0 && (
          <Group
            title={
              <Expander isOpen={showsTransitive} onToggle={setShowsTransitive}>
                Transitive {count(transitive)}
              </Expander>
            }
          >
            {showsTransitive && list(pages.transitive)}
          </Group>
        )}
      </section>
      {end.current && (
        <p class="pull-foot muted">
          Downloads are for all versions, {formatDays(addDays(end.current, -6), end.current)}
          <MissingFromWeek days={missing} />.
        </p>
      )}
    </>
  );
}

const count = (group: readonly Review[]): JSX.Element => (
  <span class="pull-count">{formatCount(group.length)}</span>
);

function Group({ title, children }: { title: ComponentChildren; children: ComponentChildren }): JSX.Element {
  return (
    <div>
      <h4 class="pull-group">{title}</h4>
      {children}
    </div>
  );
}
