// The build gives the loaders and the widgets this file in place of webextension-polyfill, to keep them small.
// The few APIs that they call return promises in both browsers.
export { browser as default } from 'wxt/browser';
