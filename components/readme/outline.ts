import { anchorId, slugOf } from '@/utils/domain/readme/addresses';

/** The package's name is the page's first level, and "README" its second. */
const LEVELS_ABOVE = 2;

/** Gives the ids and heading levels of one README, in the order of its text. */
export class Outline {
  readonly #taken = new Set<string>();
  readonly #slugCounts = new Map<string, number>();
  #ranks: number[] = [];
  readonly #levelsAbove: number;
  /** Texts that share a page would repeat each other's ids, so they get none. */
  readonly hasAnchors: boolean;

  constructor(levelsAbove: number = LEVELS_ABOVE, hasAnchors: boolean = true) {
    this.#levelsAbove = levelsAbove;
    this.hasAnchors = hasAnchors;
  }

  /** Returns the id for a name, or undefined if an earlier element has taken it. */
  claim(name: string | null): string | undefined {
    if (!name || !this.hasAnchors || this.#taken.has(anchorId(name))) return undefined;
    this.#taken.add(anchorId(name));
    return anchorId(name);
  }

  /** `level` is for screen readers: it lies under the page's own headings, and skips none. */
  heading(text: string, rank: number): { slug: string; level: number } {
    const slug = slugOf(text);
    const before = this.#slugCounts.get(slug) ?? 0;
    this.#slugCounts.set(slug, before + 1);
    this.#ranks = [...this.#ranks.filter((outer) => outer < rank), rank];
    return { slug: before ? `${slug}-${before}` : slug, level: this.#levelsAbove + this.#ranks.length };
  }
}
