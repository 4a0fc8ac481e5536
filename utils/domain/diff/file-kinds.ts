const SCRIPT = /(?<!\.d)\.([cm]?[jt]sx?|es6|coffee|sh|bash|zsh|ps1|bat|cmd|vbs|py|rb|pl)$/i;
const OTHER_CODE = /\.([cm]?ts|vue|svelte|astro|gypi?|c|cc|cpp|h|hpp|rs|go)$|(^|\/)package\.json$/i;
const MINIFIED = /[.-]min(\.\w+)?\.([cm]?js|css)$/i;
const LIBRARY = /\.(exe|dll|dylib|node|wasm|so(\.\d+)*)$/i;
const SNIFFED = 8000;

/** How executables and libraries start: ELF, WebAssembly, an `ar` archive, and the forms of Mach-O. */
const MAGIC = /^(7f454c46|0061736d|213c6172|feedfac[ef]|c[ef]faedfe|cafebab[ef])/;

const hasShebang = (head: Uint8Array): boolean => head[0] === 0x23 && head[1] === 0x21;

/** Whether the file can be run as it is. `head` is the start of its content. */
export function isScript(path: string, head: Uint8Array): boolean {
  return SCRIPT.test(path) || hasShebang(head);
}

export function isCode(path: string, head: Uint8Array): boolean {
  return isScript(path, head) || OTHER_CODE.test(path);
}

export const isNamedMinified = (path: string): boolean => MINIFIED.test(path);
export const isSourceMap = (path: string): boolean => /\.map$/i.test(path);

export function isExecutable(path: string, head: Uint8Array): boolean {
  const start = Array.from(head.subarray(0, 4), (byte) => byte.toString(16).padStart(2, '0')).join('');
  // Windows programs start with `MZ`, as a text may.
  return LIBRARY.test(path) || MAGIC.test(start) || (start.startsWith('4d5a') && hasZeroByte(head));
}

/** Code is never binary, or one zero byte in a comment would hide it from the diff. */
export function isBinary(path: string, head: Uint8Array): boolean {
  return !isCode(path, head) && encodingByMark(head) === 'UTF-8' && hasZeroByte(head);
}

const hasZeroByte = (head: Uint8Array): boolean => head.subarray(0, SNIFFED).includes(0);

export function encodingByMark([first, second]: Uint8Array): 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' {
  if (first === 0xff && second === 0xfe) return 'UTF-16LE';
  return first === 0xfe && second === 0xff ? 'UTF-16BE' : 'UTF-8';
}

/** Unlike `decodeTextFile`, it keeps every carriage return: a lone one ends a comment in JavaScript. */
export function textOfFile(bytes: Uint8Array): string {
  return new TextDecoder(encodingByMark(bytes)).decode(bytes);
}

const LANGUAGES = new Map([
  ['map', 'json'],
  ['gyp', 'python'],
  ['gypi', 'python'],
  ['cc', 'c'],
  ['cpp', 'c'],
  ['hpp', 'c'],
  ['htm', 'html'],
]);

/** A name for the highlighter, which knows most extensions. */
export function languageOf(path: string, firstLine: string): string {
  if (firstLine.startsWith('#!'))
    return /node|deno|bun/.test(firstLine) ? 'js' : /python/.test(firstLine) ? 'py' : 'sh';
  const extension = /\.(\w+)$/.exec(path)?.[1]?.toLowerCase() ?? '';
  return LANGUAGES.get(extension) ?? extension;
}
