import type { Platforms } from '../package/release';

/** The one platform for which optional packages are counted: where CI and most servers install. */
const PLATFORM = { os: 'linux', cpu: 'x64', libc: 'glibc' } as const;

export const PLATFORM_NAME = 'Linux x64 with glibc';

/**
 * Whether npm would install a package there. A list may name what it allows, or with `!` what it refuses.
 * https://docs.npmjs.com/cli/configuring-npm/package-json#os
 */
export function fitsPlatform(platforms: Platforms): boolean {
  return (['os', 'cpu', 'libc'] as const).every((field) => {
    const [list, own] = [platforms[field] ?? [], PLATFORM[field]];
    if (list.join() === 'any') return true;
    return !list.includes(`!${own}`) && (list.includes(own) || list.every((entry) => entry.startsWith('!')));
  });
}
