import { defaultUrl } from 'registry-url';
import { defineConfig } from 'wxt';

const registry = new URL(defaultUrl).origin;
const sites = ['https://www.npmjs.com/*', 'https://github.com/*'];

export default defineConfig({
  imports: false,
  manifestVersion: 3,
  // What a store's reviewer needs in order to rebuild the package.
  zip: {
    includeSources: [
      '{components,entrypoints,modules,public,scripts,utils}/**',
      '*.{json,ts}',
      'README.md',
      'LICENSE',
    ],
  },
  vite: () => ({
    oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
    define: { NPM_REGISTRY: JSON.stringify(registry) },
    build: { modulePreload: false },
  }),
  manifest: ({ browser }) => ({
    name: '__MSG_name__',
    description: '__MSG_description__',
    default_locale: 'en',
    permissions: ['storage', 'alarms'],
    optional_permissions: ['notifications'],
    host_permissions: [...sites, `${registry}/*`, 'https://api.npmjs.org/*'],
    ...(browser === 'chrome' && {
      minimum_chrome_version: '126',
      // From Chrome 148 on, a port then carries a lockfile as a blob, as in Firefox.
      // https://developer.chrome.com/blog/structured-clone-messaging
      message_serialization: 'structured_clone',
    }),
    omnibox: { keyword: 'pkg' },
    commands: { _execute_action: { suggested_key: { default: 'Alt+Shift+K' } } },
    // The loaders import the widgets, and the widgets import their own parts and the chart library.
    // In Chrome they link to the app.
    web_accessible_resources: [
      {
        resources: [
          '*-widget.js',
          'parts/*',
          'github-tab.js',
          'uplot.js',
          'readme-frame.html',
          ...(browser === 'chrome' ? ['app.html'] : []),
        ],
        matches: sites,
      },
    ],
    ...(browser === 'firefox' && {
      browser_specific_settings: {
        gecko: {
          id: '{7c1f0b52-9d3e-4a86-b1c4-5e2a8f6d0937}',
          strict_min_version: '140.0',
          // Search text goes to npm, and so do package names read from the open page and its address.
          data_collection_permissions: { required: ['searchTerms', 'browsingActivity', 'websiteContent'] },
        },
      },
    }),
  }),
});
