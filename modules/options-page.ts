import { defineWxtModule } from 'wxt/modules';

/** The browser's own "Options" entry opens the app's Settings, which is no entrypoint of its own. */
export default defineWxtModule((wxt) => {
  wxt.hook('build:manifestGenerated', (_, manifest) => {
    manifest.options_ui = { page: 'app.html?view=settings', open_in_tab: true };
  });
});
