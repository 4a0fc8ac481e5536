import type { ComponentType, JSX } from 'preact';
import type { Query } from '@/utils/domain/query/parse';
import type { DiffProps } from '../diff/use-ends';
import type { PackageProps } from '../package/PackageFrame';
import { RepositoryView } from '../repository/RepositoryView';
import { SearchView } from '../search/SearchView';
import { WithCompletions } from './Completions';
import { InvalidQuery } from './InvalidQuery';

/** The views in which the popup and the app differ. Each brings its own, so neither loads the other's. */
export interface QueryViews {
  Home: ComponentType;
  Package: ComponentType<PackageProps>;
  Diff: ComponentType<DiffProps>;
  Owner: ComponentType<{ name: string }>;
  Compare: ComponentType<{ names: string[] }>;
}

interface Props {
  query: Query;
  views: QueryViews;
}

export function QueryResult({ query, views }: Props): JSX.Element {
  return (
    <WithCompletions query={query}>
      <View query={query} views={views} />
    </WithCompletions>
  );
}

function View({ query, views }: Props): JSX.Element {
  switch (query.kind) {
    case 'home':
      return <views.Home />;
    case 'package':
      return <views.Package name={query.name} version={query.version} />;
    case 'diff':
      return <views.Diff name={query.name} from={query.from} to={query.to} />;
    case 'owner':
      return <views.Owner name={query.name} />;
    case 'compare':
      return <views.Compare names={query.names} />;
    case 'repository':
      return <RepositoryView owner={query.owner} repo={query.repo} path={query.path} />;
    case 'search':
      return <SearchView text={query.text} />;
    case 'invalid':
      return <InvalidQuery reason={query.reason} />;
  }
}
