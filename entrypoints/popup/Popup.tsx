import type { JSX } from 'preact';
import browser from 'webextension-polyfill';
import { DiffCard } from '@/components/diff/DiffCard';
import { useRoute } from '@/components/hooks/use-route';
import { useViewState } from '@/components/hooks/use-view-state';
import { DroppedView } from '@/components/lockfile/DroppedView';
import { useIsMe } from '@/components/owner/OwnerFrame';
import { OwnerView } from '@/components/owner/OwnerView';
import { PackageCard } from '@/components/package/PackageCard';
import { PackageRows } from '@/components/package/PackageRows';
import { QueryResult, type QueryViews } from '@/components/query/QueryResult';
import { Shell } from '@/components/query/Shell';
import { Start } from '@/components/query/Start';
import { AgreementLine } from '@/components/ui/AgreementLine';
import { Icon } from '@/components/ui/Icon';
import { ViewLink } from '@/components/ui/links';
import { UnseenChanges } from '@/components/watchlist/UnseenChanges';
import { compareQuery } from '@/utils/domain/query/build';
import { parseQuery } from '@/utils/domain/query/parse';
import { appUrl } from '@/utils/protocol/app-url';

const VIEWS: QueryViews = { Home, Package: PackageCard, Diff: DiffCard, Owner, Compare: Compared };

export function Popup(): JSX.Element {
  const openApp = (q: string): void => void browser.tabs.create({ url: appUrl({ q }) });
  return (
    <Shell before={<BackButton />} after={<AppLink />} alwaysFocus onEnter={openApp}>
      <Routed />
    </Shell>
  );
}

/** The popup until the user has agreed to what Packglance sends. */
export function WaitingPopup(): JSX.Element {
  return (
    <Shell before={null} after={<AppLink />} alwaysFocus={false}>
      <AgreementLine inApp />
    </Shell>
  );
}

function BackButton(): JSX.Element | null {
  if (!useRoute().canGoBack) return null;
  return (
    <button type="button" class="button quiet" aria-label="Back" title="Back" onClick={() => history.back()}>
      <Icon name="back" />
    </button>
  );
}

function AppLink(): JSX.Element {
  return (
    <ViewLink class="button quiet" to={useRoute().params} inApp>
      Full view
      <Icon name="open" />
    </ViewLink>
  );
}

function Routed(): JSX.Element {
  const { q = '', view } = useRoute().params;
  if (view === 'lockfile') return <DroppedView />;
  const query = parseQuery(q);
  return <QueryResult key={JSON.stringify(query)} query={query} views={VIEWS} />;
}

function Home(): JSX.Element {
  return (
    <>
      <UnseenChanges />
      <Start />
    </>
  );
}

/** The popup opens on the user's own packages, so that page must lead to what the badge counts. */
function Owner({ name }: { name: string }): JSX.Element {
  return (
    <>
      {useIsMe(name) && <UnseenChanges />}
      <OwnerView name={name} />
    </>
  );
}

/** The popup has no room for a comparison, so it lists the packages and leads to the app. */
function Compared({ names }: { names: string[] }): JSX.Element {
  useViewState('ready');
  return (
    <div class="stack">
      <h1 class="unseen">{compareQuery(names)}</h1>
      <ViewLink class="button primary" to={{ q: compareQuery(names) }} inApp>
        Compare in the full view
      </ViewLink>
      <PackageRows packages={names.map((name) => ({ name }))} />
    </div>
  );
}
