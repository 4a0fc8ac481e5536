import type { Release } from '@/utils/domain/package/release';
import {
  expectedVersions,
  isInSpan,
  newestFirst,
  type VersionNotes,
  type VersionSpan,
} from '@/utils/domain/release-notes/notes';
import type { DatedNotes, NotesGap } from '@/utils/protocol/release-notes';

/** What the sources have given so far. The first source that has a version's notes keeps it. */
export class NotesSearch {
  /** The version that ends the span. */
  readonly release: Release;
  readonly span: VersionSpan;
  /** When npm got each version. */
  readonly published: ReadonlyMap<string, string | null>;
  readonly gaps: NotesGap[] = [];
  readonly #expected: string[];
  readonly #found = new Map<string, VersionNotes>();

  constructor(release: Release, span: VersionSpan, published: ReadonlyMap<string, string | null>) {
    this.release = release;
    this.span = span;
    this.published = published;
    this.#expected = expectedVersions([...published.keys()], span);
  }

  get notes(): DatedNotes[] {
    return [...this.#found.values()]
      .map((notes) => ({ ...notes, published: this.published.get(notes.version) ?? null }))
      .sort((a, b) => newestFirst(a.version, b.version));
  }

  get missing(): string[] {
    return this.#expected.filter((version) => !this.#found.has(version));
  }

  get isDone(): boolean {
    return this.missing.length === 0;
  }

  wants(version: string): boolean {
    return isInSpan(version, this.span) && !this.#found.has(version);
  }

  add(found: readonly VersionNotes[]): void {
    for (const notes of found) if (this.wants(notes.version)) this.#found.set(notes.version, notes);
  }
}
