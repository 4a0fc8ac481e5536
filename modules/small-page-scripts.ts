import { resolve } from 'node:path';
import { defineWxtModule } from 'wxt/modules';

/**
 * The loaders and the widgets run on the page's thread, before the first figures. They need neither the
 * polyfill nor the context object that WXT makes for a content script, so the build leaves both out.
 */
export default defineWxtModule((wxt) => {
  wxt.hook('vite:build:extendConfig', (entrypoints, config) => {
    if (!entrypoints.every(({ type, name }) => type === 'content-script' || name.endsWith('-widget'))) return;
    const native = resolve(wxt.config.root, 'utils/page/native-browser.ts');
    config.resolve = {
      ...config.resolve,
      alias: { ...config.resolve?.alias, 'webextension-polyfill': native },
    };
    // WXT's wrapper for an unlisted script only calls `main`.
    const lib = config.build?.lib;
    if (lib && typeof lib.entry === 'string')
      lib.entry = lib.entry.replace('wxt-content-script-isolated-world-', 'wxt-unlisted-script-');
  });
});
