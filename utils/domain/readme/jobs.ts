/** What a page asks of the README worker. */
export interface Jobs {
  /** Slices of HTML that is not yet sanitised. */
  markdown: { input: { markdown: string }; output: string[] };
  highlight: { input: { code: string; language: string }; output: string };
}

export type Job = Jobs[keyof Jobs]['input'];
