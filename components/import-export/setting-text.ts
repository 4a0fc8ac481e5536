import { SERVICE_NAMES } from '@/utils/domain/failure/failure';
import type { SettingChange } from '@/utils/domain/import-export/merge';
import { THIRD_PARTIES } from '@/utils/domain/settings/settings';
import { WIDGET_KINDS } from '@/utils/domain/settings/widgets';
import { widgetTextOf } from '../settings/widget-texts';

const LABELS = new Map([
  ['theme', 'Theme'],
  ['packageManager', 'Package manager'],
  ['omniboxTarget', 'What the address bar opens'],
  ['badge', 'Count on the toolbar button'],
  ['notify', 'System notifications'],
  ['me', 'Your name on npm'],
  ...WIDGET_KINDS.map((kind) => [`widgets.${kind}`, `Widget on ${widgetTextOf(kind).place}`] as const),
  ...THIRD_PARTIES.map((party) => [`services.${party}`, `Requests to ${SERVICE_NAMES[party]}`] as const),
]);

export function describeSettingChange({ key, from, to }: SettingChange): string {
  const word = (value: SettingChange['to']): string =>
    typeof value === 'boolean' ? (value ? 'on' : 'off') : (value ?? 'none');
  return `${LABELS.get(key) ?? key}: from ${word(from)} to ${word(to)}`;
}
