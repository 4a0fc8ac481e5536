import { createPortal, type JSX } from 'preact';
import { useContext, useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { Figures } from '@/utils/domain/downloads/figures';
import { addDays } from '@/utils/lib/days';
import { formatCount, formatDays, plural } from '@/utils/lib/format';
import { watchPage } from '@/utils/page/navigation';
import { type ListedLink, npmRowAnchor } from '@/utils/page/npm/anchors';
import { Sparkline } from '../downloads/Sparkline';
import { CheckingAdvisories } from '../flags/CheckingAdvisories';
import type { ViewState } from '../hooks/use-view-state';
import { AppearanceContext, createWidget } from '../ui/define-widget';
import { TrendCell } from '../ui/figures';
import { FailureNotice } from '../ui/states';
import { StarButton } from '../watchlist/StarButton';
import { WeeklyCell } from './PackageRows';
import { RowFlags, UncheckedRows } from './RowFlags';
import type { ListedPackages } from './use-listed-packages';
import { isBeingChecked } from './use-row-facts';

/** If the page removes a row's widget this many times, the widget is not put back again. */
const MOST_RETURNS = 8;

/** Puts a line of figures into each row of the page. In its own place, it shows any failure notices. */
export function ListedRows({ listed }: { listed: ListedPackages }): JSX.Element {
  const { rows, figures, facts } = listed;
  return (
    <>
      <FailureNotice of={figures} lead="Some rows have no downloads." />
      <UncheckedRows facts={facts} />
      {rows.map((row) => (
        <RowWidget key={row.name} row={row} listed={listed} />
      ))}
    </>
  );
}

function RowWidget({ row, listed }: { row: ListedLink; listed: ListedPackages }): JSX.Element | null {
  const appearance = useContext(AppearanceContext);
  const { name, link } = row;
  const [host, setHost] = useState<HTMLElement>();
  // Making a widget renders it, which must not happen in the middle of this render.
  useEffect(() => {
    if (!appearance) return;
    const { host, unmount } = createWidget(appearance, null);
    let returns = 0;
    host.setAttribute('data-row', '');
    setHost(host);
    const stop = watchPage(() => {
      // As in `Placement`, the site's scripts must find the markup as the server wrote it.
      if (document.readyState === 'loading') return;
      if (host.isConnected || !link.isConnected || returns++ > MOST_RETURNS) return;
      const { element, position } = npmRowAnchor(link);
      // A page that the site restored from its own cache has an inert copy of the widget.
      if (element.nextElementSibling?.matches('packglance-widget[data-row]'))
        element.nextElementSibling.remove();
      element.insertAdjacentElement(position, host);
    });
    return () => {
      stop();
      unmount();
      host.remove();
    };
  }, [link]);

  const { value: figures, status } = listed.figures.get(name);
  const hasFailed = status === 'failed';
  const state: ViewState = figures !== undefined ? 'ready' : hasFailed ? 'error' : 'loading';
  useLayoutEffect(() => host?.setAttribute('data-state', state), [host, state]);

  if (!host) return null;

  return createPortal(
    <div class="listed" data-package={name}>
      <ListedFigures figures={figures} hasFailed={hasFailed} />
      <RowFlags facts={listed.facts} name={name} />
      <StarButton kind="package" name={name} />
      <CheckingAdvisories isChecking={isBeingChecked(listed.facts, { name, version: null })} />
    </div>,
    host.shadowRoot?.querySelector('.root') ?? host,
  );
}

export function ListedFigures(props: {
  figures: Figures | null | undefined;
  hasFailed: boolean;
}): JSX.Element {
  const { figures, hasFailed } = props;
  return (
    <>
      <span class="listed-trend">{figures && <TrendCell trend={figures.trend} />}</span>
      <Sparkline weeks={figures?.spark ?? []} />
      <span
        class="listed-weekly"
        title={figures ? formatDays(addDays(figures.end, -6), figures.end) : undefined}
      >
        <WeeklyCell row={{ figures }} hasFailed={hasFailed} />
        {figures && <span class="muted"> a week</span>}
      </span>
      {figures && figures.week.missing > 0 && (
        <span class="muted" data-flag="missing-days">
          {formatCount(figures.week.missing)} of {plural(7, 'day')} missing
        </span>
      )}
    </>
  );
}
