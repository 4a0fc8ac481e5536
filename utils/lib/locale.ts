import { setFormatLocale } from './format';

/**
 * `Intl` follows the language of the browser's menus. Many people leave those in American English and set
 * only their preferred language, so then that one decides how numbers and dates are written.
 */
export function adoptBrowserLocale(): void {
  // The first use of `Intl` takes about 30 ms, which a page with nothing to format is spared.
  setFormatLocale(() => {
    try {
      if (new Intl.NumberFormat().resolvedOptions().locale !== 'en-US') return undefined;
      return Intl.NumberFormat.supportedLocalesOf(navigator.language)[0];
    } catch {
      // Some systems report a language such as `en-US@posix`, which is no valid tag.
      return undefined;
    }
  });
}
