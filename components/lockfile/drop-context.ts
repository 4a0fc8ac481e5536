import { type Context, createContext } from 'preact';

/** The files that the user gave to the popup or the app. They live only in this page's memory. */
export interface Drop {
  files: readonly File[];
  /** Counts the drops, since two of them can have files of the same names. */
  serial: number;
  /** The user has pressed **Look up** for these files. */
  isAgreed: boolean;
  take(files: readonly File[]): void;
  agree(): void;
}

export const DropContext: Context<Drop | null> = createContext<Drop | null>(null);
