import * as v from 'valibot';
import type { HookCommand } from '../package/release';

const HOOKS = ['preinstall', 'install', 'postinstall'];
const WORD = /[^\s'"`;&|()<>,={}]+/g;
const QUOTED = /(?<=["'])[^"']+(?=["'])/g;
const RUNS_SCRIPT = /\b(?:npm|pnpm|yarn|bun|node)\s+(?:(?:run|run-script|--?[\w-]+)\s+)*([\w:.-]+)/g;
const RUNS_MODULE = /\b(?:node|bun|tsx)\s+(?:--?[\w=-]+\s+)*([\w.-]+)/g;
const ENTERS_FOLDER = /\bcd\s+["']?([\w./-]+)/g;
const ENDINGS = ['', '.js', '/index.js'];

const manifestSchema = v.object({
  main: v.fallback(v.string(), 'index.js'),
  scripts: v.fallback(v.record(v.string(), v.fallback(v.string(), '')), {}),
});

/**
 * The files that install hooks name, each with its hook. The registry's manifest need not agree with the
 * tarball's `package.json`, and installers read one or the other, so both count.
 */
export function installTargets(
  declared: readonly HookCommand[],
  packageJson: string,
  has: (path: string) => boolean,
): Map<string, string> {
  const { main, scripts } = readManifest(packageJson);
  const own = HOOKS.map((hook) => ({ hook, command: scripts.get(hook) ?? '' }));
  const targets = new Map<string, string>();
  for (const { hook, command } of [...declared, ...own]) {
    // A set visits what is added on the way, and a script that calls itself only once.
    const commands = new Set([command]);
    for (const text of commands) {
      for (const [, name = ''] of text.matchAll(RUNS_SCRIPT))
        for (const prefix of ['pre', '', 'post']) commands.add(scripts.get(prefix + name) ?? '');
      for (const path of filesNamedIn(text, main, has)) if (!targets.has(path)) targets.set(path, hook);
    }
  }
  return targets;
}

function readManifest(text: string): { main: string; scripts: Map<string, string> } {
  try {
    const { main, scripts } = v.parse(manifestSchema, JSON.parse(text));
    return { main, scripts: new Map(Object.entries(scripts)) };
  } catch {
    return { main: 'index.js', scripts: new Map() };
  }
}

/** Node adds an ending to a path. A bare word gets none, or `node-gyp rebuild` would name `rebuild.js`. */
function filesNamedIn(command: string, main: string, has: (path: string) => boolean): string[] {
  const modules = new Set(Array.from(command.matchAll(RUNS_MODULE), ([, name]) => name));
  const folders = ['', ...Array.from(command.matchAll(ENTERS_FOLDER), ([, folder]) => `${folder}/`)];
  return [...(command.match(WORD) ?? []), ...(command.match(QUOTED) ?? [])].flatMap((word) => {
    const isModule = modules.has(word) || /[/\\]/.test(word);
    return folders.flatMap((folder) => {
      const path = normalised(folder + word) || (isModule && word.startsWith('.') ? normalised(main) : '');
      return (isModule ? ENDINGS : ['']).map((ending) => path + ending).find(has) ?? [];
    });
  });
}

function normalised(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[/\\]/)) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.' && part !== '$PWD') parts.push(part);
  }
  return parts.join('/');
}
