import { advisoryUrl } from '@/utils/domain/advisories/advisory-url';
import type { Dependent, RatedRequirement } from '@/utils/domain/dependents/dependent';
import { formatCount } from '@/utils/lib/format';

const MOST_NAMED = 3;

/**
 * Markdown for an issue in a stuck dependent's repository. Names are code, since a scope would mention a user
 * there. It quotes no text that a package wrote. Without `isChecked`, it says nothing of other versions.
 */
export function noteTo(dependent: Dependent, target: string, isChecked: boolean): string {
  const paragraphs = dependent.requirements
    .filter(({ isStuck }) => isStuck)
    .flatMap((stuck) => [
      `${asCode(dependent.name, dependent.version)} asks for ${asCode(target, stuck.range)}. ${problemOf(stuck)}`,
      requestOf(stuck, target, isChecked),
    ]);
  return ['Hello, and thank you for your work on this package.', ...paragraphs].join('\n\n');
}

/** npm takes a range with stray words in it, and a backtick among them would end the code. */
const asCode = (name: string, spec: string): string => `\`${name}@${spec.replaceAll('`', '')}\``;

function problemOf({ gets, kind }: RatedRequirement): string {
  if (!gets) return 'No version on npm matches that.';
  const { version, advisories, deprecated, malicious } = gets;
  const named = advisories.slice(0, MOST_NAMED).map((id) => `[${id}](${advisoryUrl(id)})`);
  if (advisories.length > MOST_NAMED) named.push(`${formatCount(advisories.length - MOST_NAMED)} more`);
  const under = `${malicious ? 'reported as malware in' : 'affected by'} ${new Intl.ListFormat('en-GB').format(named)}`;
  const faults = [deprecated && 'deprecated', named.length > 0 && under].filter(Boolean).join(' and ');
  const lead = kind === 'bundled' ? 'The best match for that is' : 'That installs';
  return `${lead} ${version}, which is ${faults}. The range allows no version that is free of advisories and deprecation.`;
}

function requestOf({ moveTo }: RatedRequirement, target: string, isChecked: boolean): string {
  if (!isChecked) return `Would you consider moving to another version of \`${target}\`, or replacing it?`;
  if (!moveTo) return `No stable version of \`${target}\` is free of both. Would you consider replacing it?`;
  return moveTo.isLater
    ? `Would you consider moving to \`${target}@${moveTo.version}\`? It is the nearest version with no known advisory that is not deprecated.`
    : `No later version is free of both. Would you consider going back to \`${target}@${moveTo.version}\`, or replacing it?`;
}
