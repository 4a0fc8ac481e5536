import { formatCount } from '@/utils/lib/format';

const MOST_NAMED = 5;

/** Such as "1.3.0, 1.2.1 and 1.2.0". */
export function versionsText(versions: readonly string[]): string {
  const more = versions.length - MOST_NAMED;
  const named = more > 1 ? [...versions.slice(0, MOST_NAMED), `${formatCount(more)} more`] : versions;
  return named.length > 1 ? `${named.slice(0, -1).join(', ')} and ${named.at(-1)}` : named.join('');
}

/** Such as "github.com/owner/repo". */
export function repositoryText(url: string): string {
  return url.replace(/^https?:\/\//, '');
}
