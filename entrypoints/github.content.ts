import { defineContentScript } from 'wxt/utils/define-content-script';
import { gitHubPageAt } from '@/utils/domain/github-pages';
import { loadWhenNeeded } from '@/utils/page/load';

export default defineContentScript({
  // Any page can lead to a repository without a load.
  matches: ['https://github.com/*'],
  runAt: 'document_end',
  main() {
    loadWhenNeeded([
      { script: '/github-pull-widget.js', isNeeded: () => gitHubPageAt(location)?.kind === 'pull-files' },
    ]);
  },
});
