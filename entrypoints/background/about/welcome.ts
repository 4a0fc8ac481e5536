import browser from 'webextension-polyfill';
import { changeSettings } from '@/utils/domain/settings/settings';
import { appUrl } from '@/utils/protocol/app-url';
import { isWaiting, storedAgreement } from '@/utils/store/agreement';
import { storedSettings } from '@/utils/store/settings';
import { readStored, updateStored } from '@/utils/store/stored';

/** Opens the first-run page on installation. An update of the extension or the browser opens nothing. */
export function welcomeOnInstall(): void {
  browser.runtime.onInstalled.addListener(({ reason, previousVersion }) => {
    if (reason === 'install') void welcome();
    if (reason === 'update') void keepWorking().then(() => holdNewRecipient(previousVersion));
  });
}

/** The page comes to the front only if it has something to ask. */
async function welcome(): Promise<void> {
  const isPacked =
    !import.meta.env.FIREFOX && (await browser.management.getSelf()).installType !== 'development';
  if (isPacked || isWaiting(null)) await updateStored(storedAgreement, (agreement) => agreement ?? 'waiting');
  const active = isWaiting(await readStored(storedAgreement));
  // With no window open there is nowhere to put it. About links to the same page.
  await browser.tabs.create({ url: appUrl({ view: 'welcome' }), active }).catch(() => {});
}

/** Those who installed a release that did not ask are not asked now. Those who were asked still have to answer. */
async function keepWorking(): Promise<void> {
  if (isWaiting(null)) await updateStored(storedAgreement, (agreement) => agreement ?? 'given');
}

/**
 * Release 0.1 did not name ecosyste.ms, so it stays off for those who update from it, and the list of dependents
 * asks. Those who have yet to agree will read of it on the welcome page.
 */
async function holdNewRecipient(previousVersion: string = ''): Promise<void> {
  // Reloading an unpacked build is an update too, to the same version.
  if (!previousVersion.startsWith('0.1.') || previousVersion === browser.runtime.getManifest().version)
    return;
  if (isWaiting(await readStored(storedAgreement))) return;
  await updateStored(storedSettings, (settings) =>
    changeSettings(settings, { services: { ecosystems: false } }),
  );
}
