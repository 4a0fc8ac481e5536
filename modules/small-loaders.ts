import { resolve } from 'node:path';
import { defineWxtModule } from 'wxt/modules';

/**
 * The loaders run on every page of both sites. Their budget of 8 kB has no room for the polyfill, nor for the
 * context object that WXT makes for a content script, which they do not use.
 */
export default defineWxtModule((wxt) => {
  wxt.hook('vite:build:extendConfig', (entrypoints, config) => {
    if (!entrypoints.every(({ type }) => type === 'content-script')) return;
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
