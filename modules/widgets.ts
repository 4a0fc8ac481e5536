import { resolve } from 'node:path';
import { addEntrypoint, defineWxtModule } from 'wxt/modules';
import { WIDGETS } from '../utils/domain/settings/widgets';

/**
 * Chrome compiles these whole on another thread, and not function by function on the page's. That takes longer
 * in all, so it suits only scripts that run most of their code and are not what the first figures wait for.
 * https://v8.dev/blog/explicit-compile-hints
 */
const COMPILED_AHEAD = ['github-repo-widget', 'uplot'];

/**
 * Builds `KIND-widget.js` for each line in the table of widgets, so that a widget needs no entrypoint file.
 * Whatever a widget reaches by `import()` becomes a file in `parts/KIND-widget/`, and loads only then.
 */
export default defineWxtModule((wxt) => {
  const widgets = new Map(Object.entries(WIDGETS).map(([kind, { feature }]) => [`${kind}-widget`, feature]));
  for (const [name, feature] of widgets) {
    addEntrypoint(wxt, {
      type: 'unlisted-script',
      name,
      inputPath: resolve(wxt.config.root, 'components', feature, 'widget.tsx'),
      outputDir: wxt.config.outDir,
      options: {},
    });
  }

  wxt.hook('vite:build:extendConfig', ([entrypoint], { build }) => {
    const name = entrypoint?.name ?? '';
    // The widgets and the app share one copy of the chart library.
    if ((!widgets.has(name) && name !== 'uplot') || !build?.lib || !build.rollupOptions) return;
    // WXT builds each script as an IIFE, which can neither be split nor export anything.
    build.lib.formats = ['es'];
    // The parts import what they share from the widget's own file, which saves it a request.
    build.rollupOptions.preserveEntrySignatures = 'allow-extension';
    Object.assign(build.rollupOptions.output ?? {}, {
      chunkFileNames: `parts/${name}/[name].js`,
      // Vite leaves the white space in a library's ES module. https://github.com/vitejs/vite/pull/8754
      minify: true,
      comments: false,
      postBanner: COMPILED_AHEAD.includes(name) ? '//# allFunctionsCalledOnLoad' : undefined,
    });
  });
});
