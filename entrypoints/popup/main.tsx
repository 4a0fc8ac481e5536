import '@/components/ui/styles/page.css';
import './popup.css';
import { render } from 'preact';
import browser from 'webextension-polyfill';
import { followTheme } from '@/components/settings/theme';
import { adoptBrowserLocale } from '@/utils/lib/locale';
import { currentParams, hasPrivateMark, queryStringOf, withPrivateMark } from '@/utils/protocol/app-url';
import { followAgreement } from '@/utils/store/agreement';
import { Popup, WaitingPopup } from './Popup';
import { startingQuery } from './starting-query';

adoptBrowserLocale();

// Unlike Chrome, Firefox keeps the popup open when one of its links opens a tab.
// https://github.com/gitkraken/gk-browser-extension/pull/38
browser.tabs.onActivated.addListener(() => {
  if (browser.extension.getViews({ type: 'popup' }).includes(window)) window.close();
});

const [{ incognito }] = await Promise.all([browser.windows.getCurrent(), followTheme()]);
if (incognito && !hasPrivateMark()) history.replaceState(null, '', withPrivateMark(location.href));
// Finding what the tab shows can take a request, so it waits too.
await new Promise<void>((resolve) =>
  followAgreement((isWaiting) => (isWaiting ? render(<WaitingPopup />, document.body) : resolve())),
);
const q = 'q' in currentParams() || 'view' in currentParams() ? null : await startingQuery();
if (q) history.replaceState(null, '', queryStringOf({ q }));
render(<Popup />, document.body);
