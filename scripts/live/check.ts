import type { BrowserName } from '../browsers/find.ts';
import { launchBrowser } from '../browsers/launch.ts';
import { checkPages } from './pages.ts';
import type { Report } from './probes.ts';
import { checkServices } from './services.ts';
import type { Subjects } from './subjects.ts';

/** Compares the services and the sites with what Packglance expects of them. Gives what has drifted. */
export async function checkLive(
  name: BrowserName,
  subjects: Subjects,
  { print, proxyPort }: { print(line: string): void; proxyPort?: number },
): Promise<string[]> {
  const drifts: string[] = [];
  const report: Report = (what, drift) => {
    if (drift) drifts.push(what);
    print(drift ? `DRIFT ${what}: ${drift}` : `ok    ${what}`);
  };
  const browser = await launchBrowser(name, { proxyPort });
  try {
    await checkServices(browser, subjects, report);
    await checkPages(browser, subjects, report);
  } finally {
    await browser.close();
  }
  if (!subjects.pull) print('Not checked: a pull request. Name one that changes a dependency with --pull.');
  print(`${drifts.length} drifted.`);
  return drifts;
}
