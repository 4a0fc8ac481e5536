import { parseArgs } from 'node:util';
import { browse, buildForOneBrowser, hasDisplay } from '../browsers/browse.ts';
import { buildWithSampleNames } from '../demo/sample-build.ts';
import { openSampleWatchlist } from '../demo/sample-watchlist.ts';
import { runTour } from '../demo/tour.ts';
import { buildDemoWorld } from '../demo/world/index.ts';
import { FLAGSHIP } from '../demo/world/names.ts';
import { StandIn } from '../stand-in/stand-in.ts';
import { runCommand } from '../tools.ts';

await runCommand(async () => {
  const { values, positionals } = parseArgs({
    options: { tour: { type: 'boolean' } },
    allowPositionals: true,
  });
  const name = buildForOneBrowser();
  if (values.tour || positionals.length > 0) return runTour(name, positionals);
  if (!hasDisplay()) {
    console.log('\nThere is no display to open a browser on, so the demo runs headless.');
    return runTour(name);
  }
  const standIn = await StandIn.start(buildDemoWorld());
  try {
    console.log('\nThis browser has no network. Its packages are samples, listed on the site’s home page.');
    return await browse(
      name,
      `https://www.npmjs.com/package/${FLAGSHIP}`,
      {
        proxyPort: standIn.proxyPort,
        extensionDirectory: buildWithSampleNames(name, standIn.world),
      },
      async (session) => (await openSampleWatchlist(session)).close(),
    );
  } finally {
    await standIn.close();
  }
});
