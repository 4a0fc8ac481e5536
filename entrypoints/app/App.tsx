import type { ComponentType, JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { AboutView } from '@/components/about/AboutView';
import { useWaiting } from '@/components/about/use-waiting';
import { WelcomeView } from '@/components/about/WelcomeView';
import { CompareView } from '@/components/compare/CompareView';
import { DiffPage } from '@/components/diff/DiffPage';
import { DiscoverView } from '@/components/discover/DiscoverView';
import { useRoute } from '@/components/hooks/use-route';
import { DroppedView } from '@/components/lockfile/DroppedView';
import { OwnerPage } from '@/components/owner/OwnerPage';
import { PackagePage } from '@/components/package/PackagePage';
import { QueryResult, type QueryViews } from '@/components/query/QueryResult';
import { Shell } from '@/components/query/Shell';
import { SettingsView } from '@/components/settings/SettingsView';
import { AgreementLine } from '@/components/ui/AgreementLine';
import { ViewLink } from '@/components/ui/links';
import { WatchlistView } from '@/components/watchlist/WatchlistView';
import { parseQuery, type Query } from '@/utils/domain/query/parse';

/** The pages of `app.html?view=`. */
const PAGES: { view: string; title: string; View: ComponentType; isInMenu: boolean; sendsNothing?: true }[] =
  [
    { view: 'watchlist', title: 'Watchlist', View: WatchlistView, isInMenu: true },
    { view: 'lockfile', title: 'Lockfile', View: DroppedView, isInMenu: false },
    { view: 'settings', title: 'Settings', View: SettingsView, isInMenu: true, sendsNothing: true },
    { view: 'about', title: 'About', View: AboutView, isInMenu: true, sendsNothing: true },
    { view: 'welcome', title: 'Welcome', View: WelcomeView, isInMenu: false, sendsNothing: true },
  ];

const VIEWS: QueryViews = {
  Home: DiscoverView,
  Package: PackagePage,
  Diff: DiffPage,
  Owner: OwnerPage,
  Compare: CompareView,
};

export function App(): JSX.Element {
  const home = (
    <ViewLink class="brand" to={{}} label="Packglance home">
      <img src="/icons/icon.svg" alt="" width={24} height={24} />
      <span>Packglance</span>
    </ViewLink>
  );
  return (
    <Shell before={home} after={<Menu />} alwaysFocus={false}>
      <Routed />
    </Shell>
  );
}

function Menu(): JSX.Element {
  const { params } = useRoute();
  return (
    <nav aria-label="Packglance">
      {PAGES.filter((page) => page.isInMenu).map(({ view, title }) => (
        <ViewLink key={view} class="button quiet" to={{ view }} isCurrent={view === params.view}>
          {title}
        </ViewLink>
      ))}
    </nav>
  );
}

function Routed(): JSX.Element | null {
  const isWaiting = useWaiting();
  const { q = '', view } = useRoute().params;
  const page = PAGES.find((other) => other.view === view);
  const title = page?.title ?? q.replace(/^pkg:/, '');
  useEffect(() => {
    document.title = title ? `${title} · Packglance` : 'Packglance';
  }, [title]);

  if (!page?.sendsNothing && isWaiting !== false) return isWaiting ? <AgreementLine /> : null;
  if (page) return <page.View />;
  const query = parseQuery(q);
  return <QueryResult key={keyOf(query)} query={query} views={VIEWS} />;
}

/** A comparison stays in place as its packages or versions change. Any other view starts anew with each query. */
function keyOf(query: Query): string {
  if (query.kind === 'diff') return `${query.kind} ${query.name}`;
  return query.kind === 'compare' ? query.kind : JSON.stringify(query);
}
