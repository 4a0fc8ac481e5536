import { defineWxtModule } from 'wxt/modules';

const ES_MODULES = ['uplot', 'release-notes-panel'];

/** WXT builds each script as an IIFE, which exports nothing. A widget imports these, so they are ES modules. */
export default defineWxtModule((wxt) => {
  wxt.hook('vite:build:extendConfig', ([entrypoint], { build }) => {
    if (!ES_MODULES.includes(entrypoint?.name ?? '') || !build?.lib) return;
    build.lib.formats = ['es'];
    // Vite leaves the white space in a library's ES module. https://github.com/vitejs/vite/pull/8754
    Object.assign(build.rollupOptions?.output ?? {}, { minify: true });
  });
});
