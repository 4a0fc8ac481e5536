import { browse, buildForOneBrowser, hasDisplay } from '../browsers/browse.ts';
import { runTour } from '../demo/tour.ts';
import { runCommand } from '../tools.ts';

await runCommand(async () => {
  const name = buildForOneBrowser();
  if (hasDisplay()) return browse(name, 'https://www.npmjs.com/package/preact');
  console.log('\nThere is no display to open a browser on, so the demo runs headless instead.');
  return runTour(name);
});
