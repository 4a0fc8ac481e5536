import type { DependencyEntry } from '@/utils/domain/manifest/rows';
import type { Spec } from '@/utils/domain/manifest/spec';

const LABELS: Record<Exclude<Spec['type'], 'catalog'>, string> = {
  workspace: 'local workspace',
  file: 'local file',
  link: 'local link',
  portal: 'local portal',
  jsr: 'JSR',
  git: 'git',
  url: 'URL',
  registry: 'not understood',
  patch: 'not understood',
  unknown: 'not understood',
};

/** What stands beside a dependency's name: its alias, and where it comes from unless that is npm. */
export function entryLabels(entry: DependencyEntry): string[] {
  const { key, target, specType, isFromCatalog, isPatched, isOverridden, privateRegistry } = entry;
  return [
    isFromCatalog && 'catalog',
    isPatched && 'patched',
    isOverridden && 'has an override',
    target && target.name !== key && `as ${key}`,
    specType !== 'catalog' && !target && (privateRegistry ? 'other registry' : LABELS[specType]),
  ].filter((label) => typeof label === 'string');
}

/** Why a dependency has no figures. */
export function notLookedUpText({ lacksCatalog, privateRegistry }: DependencyEntry): string {
  if (lacksCatalog) return 'Its catalogue entry could not be read.';
  return privateRegistry ? `Not checked: from ${privateRegistry}.` : 'Not looked up on npm.';
}
