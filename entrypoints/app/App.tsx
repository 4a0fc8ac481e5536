import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import icon from '@/assets/icon.svg';
import { useRoute } from '@/components/hooks/use-route';
import { ViewLink } from '@/components/ui/links';
import { InvalidQuery } from '@/components/views/InvalidQuery';
import { OwnerView } from '@/components/views/owner/OwnerView';
import { PackageCard } from '@/components/views/package/PackageCard';
import { SearchView } from '@/components/views/SearchView';
import { Shell } from '@/components/views/Shell';
import { Start } from '@/components/views/Start';
import { parseQuery, type Query } from '@/utils/domain/query';

export function App(): JSX.Element {
  const home = (
    <ViewLink class="brand" to={{}} label="Packglance home">
      <img src={icon} alt="" width={24} height={24} />
      <span>Packglance</span>
    </ViewLink>
  );
  return (
    <Shell before={home} after={null} alwaysFocus={false}>
      <Routed />
    </Shell>
  );
}

function Routed(): JSX.Element {
  const { q = '' } = useRoute().params;
  const query = parseQuery(q);
  useEffect(() => {
    document.title = q ? `${q.replace(/^pkg:/, '')} · Packglance` : 'Packglance';
  }, [q]);
  return <Result key={JSON.stringify(query)} query={query} />;
}

function Result({ query }: { query: Query }): JSX.Element {
  switch (query.kind) {
    case 'home':
      return <Start />;
    case 'package':
      return <PackageCard name={query.name} version={query.version} />;
    case 'owner':
      return <OwnerView name={query.name} />;
    case 'compare':
      return <InvalidQuery reason="Look these packages up one at a time." />;
    case 'repository':
      return <SearchView text={query.repo} />;
    case 'search':
      return <SearchView text={query.text} />;
    case 'invalid':
      return <InvalidQuery reason={query.reason} />;
  }
}
