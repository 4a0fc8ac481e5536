import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { type BrowserName, findBrowser, findCommand, settingFor } from './find.ts';

const DEBIAN_PACKAGES = { chromium: 'chromium', firefox: 'firefox-esr' };

// Ubuntu has apt too, but its browsers are snaps, which cannot read a profile in the temporary folder.
const isDebian = (): boolean =>
  existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));

function installDebianPackages(packages: string[]): void {
  if (packages.length === 0 || !isDebian()) return;
  console.log(`Installing from Debian's packages: ${packages.join(', ')}`);
  const apt = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-o', 'DPkg::Lock::Timeout=300'];
  const command = process.getuid?.() === 0 ? 'env' : 'sudo';
  for (const step of [
    ['update'],
    ['install', '-y', '--no-install-recommends', ...packages, 'fonts-liberation'],
  ]) {
    spawnSync(command, [...apt, ...step], { stdio: ['inherit', 'ignore', 'inherit'] });
  }
}

export function requireBrowser(name: BrowserName): string {
  const path = findBrowser(name);
  if (path) return path;
  const title = name === 'chromium' ? 'Chrome or Chromium' : 'Firefox';
  throw new Error(`${title} was not found. Install it, or set ${settingFor(name)} to its program file.`);
}

export function ensureBrowsers(names: BrowserName[]): void {
  installDebianPackages(names.filter((name) => !findBrowser(name)).map((name) => DEBIAN_PACKAGES[name]));
  for (const name of names) requireBrowser(name);
}

/** The tools that type into a real address bar. Tests that need them are skipped where they are absent. */
export function installDisplayTools(): void {
  const missing = ['Xvfb', 'xauth', 'xdotool'].filter((command) => !findCommand(command));
  installDebianPackages(missing.map((command) => command.toLowerCase()));
}
