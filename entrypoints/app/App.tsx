import type { ComponentType, JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import icon from '@/assets/icon.svg';
import { useRoute } from '@/components/hooks/use-route';
import { ViewLink } from '@/components/ui/links';
import { AboutView } from '@/components/views/about/AboutView';
import { WelcomeView } from '@/components/views/about/WelcomeView';
import { CompareView } from '@/components/views/compare/CompareView';
import { DiscoverView } from '@/components/views/discover/DiscoverView';
import { InvalidQuery } from '@/components/views/InvalidQuery';
import { OwnerPage } from '@/components/views/owner/OwnerPage';
import { PackagePage } from '@/components/views/package/PackagePage';
import { RepositoryView } from '@/components/views/repository/RepositoryView';
import { SearchView } from '@/components/views/SearchView';
import { Shell } from '@/components/views/Shell';
import { SettingsView } from '@/components/views/settings/SettingsView';
import { WatchlistView } from '@/components/views/watchlist/WatchlistView';
import { parseQuery, type Query } from '@/utils/domain/query';

/** The pages of `app.html?view=`. */
const PAGES: { view: string; title: string; View: ComponentType; isInMenu: boolean }[] = [
  { view: 'watchlist', title: 'Watchlist', View: WatchlistView, isInMenu: true },
  { view: 'settings', title: 'Settings', View: SettingsView, isInMenu: true },
  { view: 'about', title: 'About', View: AboutView, isInMenu: true },
  { view: 'welcome', title: 'Welcome', View: WelcomeView, isInMenu: false },
];

export function App(): JSX.Element {
  const home = (
    <ViewLink class="brand" to={{}} label="Packglance home">
      <img src={icon} alt="" width={24} height={24} />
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

function Routed(): JSX.Element {
  const { q = '', view } = useRoute().params;
  const page = PAGES.find((other) => other.view === view);
  const title = page?.title ?? q.replace(/^pkg:/, '');
  useEffect(() => {
    document.title = title ? `${title} · Packglance` : 'Packglance';
  }, [title]);

  if (page) return <page.View />;
  const query = parseQuery(q);
  // A comparison stays in place as packages come and go. Any other view starts anew with each query.
  return <Result key={query.kind === 'compare' ? query.kind : JSON.stringify(query)} query={query} />;
}

function Result({ query }: { query: Query }): JSX.Element {
  switch (query.kind) {
    case 'home':
      return <DiscoverView />;
    case 'package':
      return <PackagePage name={query.name} version={query.version} />;
    case 'owner':
      return <OwnerPage name={query.name} />;
    case 'compare':
      return <CompareView names={query.names} />;
    case 'repository':
      return <RepositoryView owner={query.owner} repo={query.repo} path={query.path} />;
    case 'search':
      return <SearchView text={query.text} />;
    case 'invalid':
      return <InvalidQuery reason={query.reason} />;
  }
}
