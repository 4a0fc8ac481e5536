import { runCommand, runTool } from '../tools.ts';

await runCommand(() => runTool('wxt', ...process.argv.slice(2)));
