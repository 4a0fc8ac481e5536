import { MOST_PACKAGES, type Unresolved } from '@/utils/domain/tree/model';
import { PLATFORM_NAME } from '@/utils/domain/tree/platform';
import type { TreeSummary } from '@/utils/domain/tree/summary';
import { formatCount, plural } from '@/utils/lib/format';

const MOST_NAMED = 3;

const GAPS: Record<Unresolved['why'], string> = {
  failed: 'Left out, since the registry did not answer',
  'no-match': 'Left out, since npm has no version that fits',
  'not-on-npm': 'Left out, since the source is not npm',
  bundled: 'Bundled, so in the size but neither counted nor checked',
};

/** Why a figure starts with "≥", in a sentence for each cause. */
export function describeGaps({ unresolved, unsized, isCut }: TreeSummary): string[] {
  const gaps = Object.entries(GAPS).flatMap(([cause, text]) => {
    const names = unresolved.flatMap(({ name, why }) => (why === cause ? name : []));
    const more = names.length > MOST_NAMED ? ` and ${formatCount(names.length - MOST_NAMED)} more` : '';
    return names.length > 0 ? `${text}: ${names.slice(0, MOST_NAMED).join(', ')}${more}.` : [];
  });
  return [
    ...(isCut ? [`Packglance stops at ${formatCount(MOST_PACKAGES)} packages, and this tree has more.`] : []),
    ...gaps,
    ...(unsized > 0 ? [`The registry has no size for ${plural(unsized, 'package')}.`] : []),
  ];
}

export function describeSource({ source }: TreeSummary): string {
  const from =
    source === 'depsDev'
      ? 'resolved by deps.dev and checked for newer releases'
      : 'resolved from the npm registry';
  return `A fresh install on ${PLATFORM_NAME}, ${from}. Each version counts once. A lockfile may pin others.`;
}
