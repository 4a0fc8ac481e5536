import type { JSX } from 'preact';
import { advisoryUrl } from '@/utils/domain/advisories/advisory-url';
import { diffQuery, packageQuery } from '@/utils/domain/query/build';
import { changeId } from '@/utils/domain/watchlist/changes';
import type { Change } from '@/utils/domain/watchlist/records';
import { formatDate, formatWhen } from '@/utils/lib/format';
import { Signals } from '../flags/flags';
import { ViewLink, WebLink } from '../ui/links';
import { ShowAll, usePaging } from '../ui/paging';
import { newsText } from './news-text';

const SHOWN_AT_FIRST = 20;

export function ChangeList({ changes }: { changes: readonly Change[] }): JSX.Element {
  const paging = usePaging(changes, SHOWN_AT_FIRST, Infinity);
  return (
    <>
      <ul class="watch-changes">
        {paging.shown.map((change) => (
          <ChangeRow key={changeId(change)} change={change} />
        ))}
      </ul>
      <ShowAll of={paging} class="button watch-more" />
    </>
  );
}

function ChangeRow({ change }: { change: Change }): JSX.Element {
  const { name, at, news } = change;
  const { label, tone, sentence } = newsText(change);
  const signals = news.kind === 'release' && news.signals;
  return (
    <li data-news={signals ? 'unusual-release' : news.kind} data-news-of={name}>
      <span class={`chip ${tone}`}>{label}</span>
      <div>
        <p>
          <ViewLink to={{ q: packageQuery(name) }} class="watch-name">
            {name}
          </ViewLink>{' '}
          {sentence} {news.kind === 'advisory' && <WebLink href={advisoryUrl(news.id)}>{news.id}</WebLink>}
          {news.kind === 'release' && news.from && (
            <ViewLink to={{ q: diffQuery(name, news.from, news.to) }}>See what changed</ViewLink>
          )}
        </p>
        {signals && <Signals of={{ signals, asides: [] }} />}
      </div>
      <time class="muted" dateTime={at} title={`Noticed on ${formatDate(at)}`}>
        {formatWhen(at)}
      </time>
    </li>
  );
}
