import { buildForOneBrowser } from '../browsers/browse.ts';
import { checkLive } from '../live/check.ts';
import { parseSubjects } from '../live/subjects.ts';
import { runCommand } from '../tools.ts';

await runCommand(async () => {
  const subjects = parseSubjects(process.argv.slice(2));
  const drifts = await checkLive(buildForOneBrowser(), subjects, { print: console.log });
  return drifts.length === 0;
});
