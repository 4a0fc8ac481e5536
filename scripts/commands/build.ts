import { runCommand, runWxt } from '../tools.ts';

await runCommand(() => runWxt('build'));
