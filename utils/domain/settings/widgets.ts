import type { FolderContext } from '../repository/packages';
import { mayHoldPackage } from '../repository/packages';
import type { GitHubPage } from '../sites/github-pages';
import { isManifestPage, lockfileShownOn } from '../sites/github-pages';
import type { NpmPage } from '../sites/npm-pages';

/**
 * One row in the table of widgets, which the build, the loaders and Settings all read. A row's key is the
 * widget's `data-widget`, and the name of its switch in the stored settings.
 */
export interface WidgetRow<Page, Read = null> {
  /** Its folder in `components`, which holds `widget.tsx`, `widget.css` and `widget-text.ts`. */
  feature: string;
  /**
   * Whether a page needs the widget's code. It runs on every DOM change of every page, so it must be cheap.
   * `read` inspects the DOM, for when the URL is not enough.
   */
  isNeeded(page: Page, read: Read): boolean;
}

export const NPM_WIDGETS = {
  'npm-package': { feature: 'package', isNeeded: (page) => page.kind === 'package' },
  'npm-search': { feature: 'search', isNeeded: (page) => page.kind === 'search' },
  'npm-owner': { feature: 'owner', isNeeded: (page) => page.kind === 'owner' },
} satisfies Record<string, WidgetRow<NpmPage>>;

export const GITHUB_WIDGETS = {
  'github-repo': {
    feature: 'repository',
    isNeeded: (page, folderOf) => page.kind === 'folder' && mayHoldPackage(folderOf(page)),
  },
  'github-manifest': { feature: 'manifest', isNeeded: isManifestPage },
  'github-lockfile': { feature: 'lockfile', isNeeded: (page) => lockfileShownOn(page) !== undefined },
  'github-pull': { feature: 'pull', isNeeded: (page) => 'number' in page || 'range' in page },
} satisfies Record<string, WidgetRow<GitHubPage, (page: GitHubPage) => FolderContext>>;

export const WIDGETS = { ...NPM_WIDGETS, ...GITHUB_WIDGETS };
export type WidgetKind = keyof typeof WIDGETS;
export const WIDGET_KINDS = Object.keys(WIDGETS) as readonly WidgetKind[];
