import { defineContentScript } from 'wxt/utils/define-content-script';
import { NPM_WIDGETS } from '@/utils/domain/settings/widgets';
import { npmPageAt } from '@/utils/domain/sites/npm-pages';
import { loadWidgets } from '@/utils/page/load';
import { reserveSpace } from '@/utils/page/npm/reserve-space';
import { prefetch } from '@/utils/protocol/ask';

export default defineContentScript({
  matches: ['https://www.npmjs.com/*'],
  // The URL tells what a page needs, so code and data can load in parallel with the page.
  runAt: 'document_start',
  noScriptStartedPostMessage: true,
  main() {
    const first = npmPageAt(location);
    if (first?.kind === 'package') prefetch('prefetchPackage', first);

    loadWidgets(NPM_WIDGETS, () => npmPageAt(location), null);
    reserveSpace();
  },
});
