import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { packageQuery } from '@/utils/domain/query/build';
import { npmUrlOf } from '@/utils/domain/sites/npm-pages';
import { YearChart } from '../downloads/YearChart';
import { RouteContext } from '../hooks/use-route';
import { useViewState } from '../hooks/use-view-state';
import { InstallCommand } from '../package/InstallCommand';
import { usePackage } from '../package/use-package';
import { Verdict } from '../package/Verdict';
import { Footnote } from '../ui/Footnote';
import { Published, Version } from '../ui/figures';
import { ViewLink, WebLink } from '../ui/links';
import { StarButton } from '../watchlist/StarButton';
import type { NamedPackage } from './use-repository';

const CHART_HEIGHT = 96;

/** The one package that a repository or a folder publishes. */
export function OwnPackage({ of: { local, latest } }: { of: NamedPackage }): JSX.Element {
  const { name } = local;
  const data = usePackage(name, null);
  const isWidget = useContext(RouteContext) === null;
  const published = data.release?.published ?? latest.published;
  // Its version is known by now, so there is something to show whatever else fails.
  useViewState(data.state === 'loading' ? 'loading' : 'ready');

  return (
    <div class="repo-package" data-package={name}>
      <div class="repo-about">
        <div class="repo-name">
          <ViewLink to={{ q: packageQuery(name) }}>{name}</ViewLink>
          <StarButton kind="package" name={name} />
        </div>
        <p class="muted">
          <strong>
            <Version version={latest.version} />
          </strong>
          {published && (
            <>
              {' · published '}
              <Published time={published} short />
            </>
          )}
        </p>
        {(latest.comparison === 'ahead' || latest.comparison === 'behind') && (
          <Footnote>
            The version here, {local.version}, is {latest.comparison === 'ahead' ? 'ahead of' : 'behind'}{' '}
            npm’s.
          </Footnote>
        )}
        <Verdict of={data} />
      </div>
      <div class="stack repo-figures">
        <YearChart of={data} height={CHART_HEIGHT} />
      </div>
      <div class="stack">
        <InstallCommand of={data} />
        <div class="spaced repo-links">
          <ViewLink to={{ q: packageQuery(name) }}>
            {isWidget ? 'Open in Packglance' : 'Package details'}
          </ViewLink>
          <WebLink href={npmUrlOf({ kind: 'package', name, version: null })}>View on npm</WebLink>
        </div>
      </div>
    </div>
  );
}
