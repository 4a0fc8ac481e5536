import { npmPageAt } from '../domain/npm-pages';
import type { Settings } from '../domain/settings';
import { followSettings } from '../store/settings';
import { watchPage } from './navigation';
import { npmListRoom, npmSidebarRoom } from './npm-anchors';

/**
 * Keeps the widgets' places free from the first paint on, so that the page does not jump when they come.
 * Only a style can do that: the site's scripts must find its markup as the server wrote it.
 */
export function holdRoom(): void {
  const firstPath = location.pathname;
  const firstKind = npmPageAt(location)?.kind;
  const style = document.createElement('style');
  let widgets: Settings['widgets'] | undefined;

  const update = (): void => {
    // The address changes before the content, and a README could then be taken for a list.
    const list = location.pathname === firstPath && firstKind !== 'package' ? firstKind : undefined;
    const css =
      (widgets?.['npm-package'] ? npmSidebarRoom() : '') +
      (list && widgets?.[`npm-${list}`] ? npmListRoom(list) : '');
    if (style.textContent !== css) style.textContent = css;
  };
  void followSettings((settings) => {
    widgets = settings.widgets;
    update();
    if (!style.isConnected) document.documentElement.append(style);
  });
  watchPage(update);
}
