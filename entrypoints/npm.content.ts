import { defineContentScript } from 'wxt/utils/define-content-script';
import { npmPageAt } from '@/utils/domain/npm-pages';
import { loadWhenNeeded } from '@/utils/page/load';

export default defineContentScript({
  matches: ['https://www.npmjs.com/*'],
  runAt: 'document_end',
  main() {
    const kind = (): string | undefined => npmPageAt(location)?.kind;
    loadWhenNeeded([
      { script: '/npm-package-widget.js', isNeeded: () => kind() === 'package' },
      { script: '/npm-lists-widget.js', isNeeded: () => kind() === 'owner' || kind() === 'search' },
    ]);
  },
});
