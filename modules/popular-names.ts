import { npmHighImpact, npmTopDownloads } from 'npm-high-impact';
import { defineWxtModule } from 'wxt/modules';

export default defineWxtModule((wxt) => {
  wxt.hook('build:publicAssets', (_, files) => {
    const names = new Set([...npmTopDownloads, ...npmHighImpact]);
    files.push({ relativeDest: 'popular-names.txt', contents: [...names].join('\n') });
  });
});
