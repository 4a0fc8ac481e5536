const DEFINITION = /^ {0,3}\[([^[\]\n^][^[\]\n]{0,200})\]:[ \t]*\S.*$/gm;
const BRACKETS = /\[([^[\]\n]{1,201})\]/g;
/** Each part gets its own copies, so one long address that every version cites could fill the memory. */
const MOST_COPIED = 5_000_000;

/**
 * A changelog defines its links at the end of the file, so a part that is cut out of it would lose them. This
 * holds a file's definitions by their labels.
 */
export class LinkDefinitions {
  readonly #lines = new Map<string, string>();
  #room = MOST_COPIED;

  constructor(markdown: string) {
    for (const [line, label = ''] of markdown.matchAll(DEFINITION)) {
      if (!this.#lines.has(label.toLowerCase())) this.#lines.set(label.toLowerCase(), line.trim());
    }
  }

  /** The part, followed by the definitions that it uses. Empty if it shows nothing but definitions. */
  complete(part: string): string {
    const shown = part.replace(DEFINITION, '');
    if (!shown.trim()) return '';
    const used = [...shown.matchAll(BRACKETS)].flatMap(
      ([, label = '']) => this.#lines.get(label.toLowerCase()) ?? [],
    );
    const copied = [...new Set(used)].filter((line) => {
      this.#room -= line.length;
      return this.#room >= 0;
    });
    return [part, ...copied].join('\n\n');
  }
}
