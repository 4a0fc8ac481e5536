import { resolve } from 'node:path';
import { defaultUrl } from 'registry-url';
import { runnerImport } from 'vite';
import type { Send } from '@/utils/sources/resource';
import type { ExtensionBrowser } from '../browsers/launch.ts';
import type { Report } from './probes.ts';
import type { Subjects } from './subjects.ts';

/** Requests leave from a page of the extension, so that a missing CORS header fails here as it would for users. */
export async function checkServices(
  browser: ExtensionBrowser,
  subjects: Subjects,
  report: Report,
): Promise<void> {
  // The sources are written for the bundler, which resolves `@/` and defines this.
  Object.assign(globalThis, { NPM_REGISTRY: new URL(defaultUrl).origin });
  const { module } = await runnerImport<typeof import('./probes.ts')>(
    resolve(import.meta.dirname, 'probes.ts'),
    {
      resolve: { alias: { '@': resolve(import.meta.dirname, '../..') } },
    },
  );

  const page = await browser.open('app.html?view=about');
  const send: Send = async ({ url, accept, body, asText, parse }) => {
    const init = {
      credentials: 'omit' as const,
      headers: module.headersOf({ accept, body }),
      ...(body !== undefined && { method: 'POST', body: JSON.stringify(body) }),
    };
    const { status, text } = await page.evaluate(
      async (address, options) => {
        const response = await fetch(address, { ...options, signal: AbortSignal.timeout(60_000) });
        return { status: response.status, text: await response.text() };
      },
      url,
      init,
    );
    if (status === 404) throw module.notFound();
    if (status !== 200) throw new Error(`HTTP ${status}`);
    return parse(asText ? text : JSON.parse(text));
  };
  await module.probeServices(subjects, send, report);
  await page.close();
}
