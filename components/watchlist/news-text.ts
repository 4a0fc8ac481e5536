import type { Tone } from '@/utils/domain/flags/table';
import { toneOf } from '@/utils/domain/flags/table';
import { compareVersions } from '@/utils/domain/versions/versions';
import type { Change, ChangeDetail } from '@/utils/domain/watchlist/records';
import { formatChange, formatCount } from '@/utils/lib/format';

export interface NewsText {
  label: string;
  tone: Tone;
  sentence: string;
}

export function newsText({ news, owner }: Change): NewsText {
  switch (news.kind) {
    case 'release':
      if (news.signals)
        return {
          label: 'Unusual release',
          tone: toneOf('unusual-release'),
          sentence: `${news.to} is out. The last usual version is ${news.from}.`,
        };
      return releaseText(news.from, news.to);
    case 'advisory':
      return advisoryText(news);
    case 'deprecated':
      return {
        label: 'Deprecated',
        tone: toneOf('deprecated'),
        sentence: `${news.version} was deprecated: ${news.message}`,
      };
    case 'unpublished':
      return { label: 'Unpublished', tone: toneOf('unpublished'), sentence: 'It is no longer on npm.' };
    case 'maintainers': {
      const list = (verb: string, names: string[]): string[] =>
        names.length > 0 ? [`${verb} ${names.join(', ')}.`] : [];
      const sentence = [...list('Added:', news.added), ...list('Removed:', news.removed)].join(' ');
      return { label: 'Maintainers', tone: 'warning', sentence };
    }
    case 'joined':
      return { label: 'New package', tone: 'note', sentence: `It is now among the packages of @${owner}.` };
    case 'left':
      return { label: 'Left', tone: 'warning', sentence: `It is no longer among the packages of @${owner}.` };
    case 'milestone':
      return {
        label: 'Milestone',
        tone: 'note',
        sentence: `It reached ${formatCount(news.weekly)} downloads a week.`,
      };
    case 'trend': {
      const sentence = `Downloads moved ${formatChange(news.change)} in 28 days, against npm as a whole.`;
      return news.change > 0
        ? { label: 'Rising', tone: 'note', sentence }
        : { label: 'Falling', tone: 'warning', sentence };
    }
  }
}

function releaseText(from: string | null, to: string): NewsText {
  if (from === null) return { label: 'Release', tone: 'note', sentence: `It is now on npm, at ${to}.` };
  return compareVersions(to, from) < 0
    ? {
        label: 'Rolled back',
        tone: 'warning',
        sentence: `The latest version went back from ${from} to ${to}.`,
      }
    : { label: 'Release', tone: 'note', sentence: `${to} is out, up from ${from}.` };
}

function advisoryText({
  summary,
  severity,
  malicious,
  affects,
}: Extract<ChangeDetail, { kind: 'advisory' }>): NewsText {
  const what = summary?.replace(/\.$/, '') ?? (malicious ? 'Malicious code' : 'A new advisory');
  const reach = affects ? `It affects ${affects}.` : 'It did not affect the latest version.';
  return {
    label: malicious ? 'Malware' : 'Advisory',
    tone: malicious ? toneOf('malicious') : affects ? toneOf('vulnerable') : 'warning',
    sentence: `${what}${severity ? ` (${severity})` : ''}. ${reach}`,
  };
}
