const DEFINITION = /^ {0,3}\[([^[\]\n^][^[\]\n]{0,200})\]:[ \t]*\S.*$/gm;
const BRACKETS = /\[([^[\]\n]{1,201})\]/g;

/**
 * A changelog defines its links at the end of the file, so a part that is cut out of it would lose them. This
 * holds a file's definitions by their labels.
 */
export class LinkDefinitions {
  readonly #lines = new Map<string, string>();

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
    return [part, ...new Set(used)].join('\n\n');
  }
}
