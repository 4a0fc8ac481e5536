import type { Flag, FlagKind, Tone } from '@/utils/domain/flags/table';
import { FLAG_KINDS, toneOf } from '@/utils/domain/flags/table';
import { formatCount } from '@/utils/lib/format';

/** How a count names a flag, where the flag's own label does not fit after a number. */
const WORDS: Partial<Record<FlagKind, string>> = {
  malicious: 'malicious',
  'security-holder': 'removed by npm',
  'integrity-mismatch': 'with another hash',
  vulnerable: 'vulnerable',
  unpublished: 'not on npm',
  'unusual-release': 'with an unusual release',
  lookalike: 'with a look-alike name',
  outdated: 'outdated',
};

export interface FlagCount {
  text: string;
  tone: Tone;
}

/** Gives counts such as "2 vulnerable", the most severe first. Of the notes, only `outdated` is counted. */
export function flagCounts(rows: readonly { flags: readonly Flag[] }[]): FlagCount[] {
  const byKind = Map.groupBy(
    rows.flatMap(({ flags }) => flags),
    ({ kind }) => kind,
  );
  return FLAG_KINDS.flatMap((kind): FlagCount | [] => {
    const flags = byKind.get(kind) ?? [];
    if (!flags[0] || (toneOf(kind) === 'note' && kind !== 'outdated')) return [];
    return {
      text: `${formatCount(flags.length)} ${WORDS[kind] ?? flags[0].label.toLowerCase()}`,
      tone: toneOf(kind),
    };
  });
}
