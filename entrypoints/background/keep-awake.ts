import browser from 'webextension-polyfill';

const HEARTBEAT = 20_000;

/** Both browsers stop a background after 30 s without an extension call, even while it waits in a queue. */
export async function keepAwake<T>(work: Promise<T>): Promise<T> {
  const timer = setInterval(() => void browser.runtime.getPlatformInfo(), HEARTBEAT);
  try {
    return await work;
  } finally {
    clearInterval(timer);
  }
}
