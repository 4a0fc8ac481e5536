import type { PackageSpec } from '@/utils/protocol/package';

/** One line in the address bar's list. `query` is what Enter then hands back. */
export interface Suggestion {
  query: string;
  title: string;
  /** The package that the line is about, and its flags in words. They come before the details, which may be cut. */
  package?: PackageSpec;
  flags?: string | undefined;
  details: string[];
}

const XML_ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
};
const LONGEST_DETAIL = 140;

/**
 * Chrome parses a description as XML, and drops the whole list if one is invalid. Firefox shows plain text.
 * https://github.com/chromium/chromium/blob/02e49e5898/chrome/browser/extensions/api/omnibox/omnibox_api.cc
 */
export function formatSuggestion(
  { title, flags, details }: Omit<Suggestion, 'query'>,
  format: 'xml' | 'text',
): string {
  const tail = details.map((detail) => ` · ${plain(detail.slice(0, LONGEST_DETAIL))}`).join('');
  const lead = flags ? ` · ${plain(flags)}` : '';
  if (format === 'text') return plain(title) + lead + tail;
  return `<match>${escaped(plain(title))}</match>${escaped(lead)}${tail && `<dim>${escaped(tail)}</dim>`}`;
}

/** Removes the characters that XML forbids, and bidirectional controls, which could reorder the line. */
function plain(text: string): string {
  return text
    .toWellFormed()
    .replace(/[\p{Cc}\p{Bidi_Control}\ufffe\uffff\s]+/gu, ' ')
    .trim();
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => XML_ESCAPES[character] ?? character);
}
