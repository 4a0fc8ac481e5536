import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { findCommand } from '../../scripts/browsers/find.ts';

export const hasDisplayTools = ['Xvfb', 'xdotool'].every((command) => findCommand(command));

/** A virtual screen of the test's own, with a real keyboard. */
export interface Display {
  name: string;
  /** Presses keys by their X names, such as `Down`, `Return` or `alt+Return`. */
  press(...keys: string[]): Promise<void>;
  type(text: string): Promise<void>;
  /** Focuses the address bar and types over what it holds. */
  typeInAddressBar(text: string): Promise<void>;
  close(): void;
}

export async function startDisplay(): Promise<Display> {
  const server = spawn('Xvfb', ['-displayfd', '3', '-screen', '0', '1400x1000x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
  });
  const [number] = await once(server.stdio[3] as Readable, 'data');
  const name = `:${String(number).trim()}`;

  async function xdotool(...args: string[]): Promise<string> {
    const { stdout } = await promisify(execFile)('xdotool', args, { env: { ...process.env, DISPLAY: name } });
    return stdout.trim();
  }
  const press = async (...keys: string[]): Promise<void> =>
    void (await xdotool('key', '--delay', '60', ...keys));
  const type = async (text: string): Promise<void> =>
    void (await xdotool('type', '--delay', '60', '--', text));

  return {
    name,
    press,
    type,
    async typeInAddressBar(text) {
      // There is no window manager to give the browser the focus.
      await xdotool('search', '--sync', '--onlyvisible', '--name', 'Chrom|Firefox', 'windowfocus', '--sync');
      await press('ctrl+l');
      await type(text);
    },
    close: () => void server.kill(),
  };
}
