/**
 * The text of a file as editors and shells save it: UTF-8 or UTF-16, with or without a byte-order mark.
 * The result has no mark and only `\n` line ends. Bytes that fit no encoding become U+FFFD.
 */
export function decodeTextFile(content: Uint8Array | string): string {
  const text = typeof content === 'string' ? content : new TextDecoder(encodingOf(content)).decode(content);
  const unmarked = text.replace(/^\uFEFF+/, '');
  // In a file of many megabytes, `includes` is far quicker than the pattern.
  return unmarked.includes('\r') ? unmarked.replace(/\r+\n?/g, toLineFeeds) : unmarked;
}

// Converting a CRLF file to CRLF once more leaves `\r\r\n`, which is still one line end.
function toLineFeeds(lineEnd: string): string {
  return lineEnd.endsWith('\n') ? '\n' : '\n'.repeat(lineEnd.length);
}

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // With no byte-order mark, UTF-16 shows as a zero byte in the first character, if that is ASCII.
  if (first && second === 0) return 'utf-16le';
  if (first === 0 && second) return 'utf-16be';
  return 'utf-8';
}
