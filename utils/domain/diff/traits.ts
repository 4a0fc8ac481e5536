import { isBinary, isCode, isExecutable, isScript, textOfFile } from './file-kinds';
import { type HiddenSpot, hiddenSpotsIn } from './hidden-text';

const LONG_LINE = 2000;

/** A source map in a comment is long, and is not code. */
const INLINE_MAP = /^\s*\/\/[#@] sourceMappingURL=data:[\w/;=,+-]+\s*$/;

/** What the marks need to know of a file, so that its content need not be kept. */
export interface Traits {
  isBinary: boolean;
  isExecutable: boolean;
  /** The longest line of a script. Any other file has a length of 0. */
  longest: { line: number; length: number };
  hidden: HiddenSpot[];
}

export const hasLongLine = ({ longest }: Traits): boolean => longest.length >= LONG_LINE;

/** Gathers the traits of a file from its blocks, in order. */
export class TraitReader {
  readonly traits: Traits;
  readonly #isScript: boolean;
  readonly #isCode: boolean;
  #linesBefore = 0;

  constructor(path: string, head: Uint8Array) {
    this.#isScript = isScript(path, head);
    this.#isCode = isCode(path, head);
    this.traits = {
      isBinary: isBinary(path, head),
      isExecutable: isExecutable(path, head),
      longest: { line: 1, length: 0 },
      hidden: [],
    };
  }

  read(block: Uint8Array): this {
    if (!this.#isCode) return this;
    const text = textOfFile(block);
    const { traits } = this;
    traits.hidden.push(
      ...hiddenSpotsIn(text).map((spot) => ({ ...spot, line: spot.line + this.#linesBefore })),
    );
    for (let start = 0; ; this.#linesBefore++) {
      const end = text.indexOf('\n', start);
      const length = (end < 0 ? text.length : end) - start;
      const isLongest = this.#isScript && length > traits.longest.length;
      if (isLongest && !INLINE_MAP.test(text.slice(start, start + length)))
        traits.longest = { line: this.#linesBefore + 1, length };
      if (end < 0) return this;
      start = end + 1;
    }
  }
}
