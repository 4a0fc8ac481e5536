import type { WidgetKind } from './widgets';
import { WIDGET_KINDS } from './widgets';

export const THEMES = ['system', 'light', 'dark'] as const;
export const PACKAGE_MANAGERS = ['npm', 'pnpm', 'yarn', 'bun'] as const;
export const OMNIBOX_TARGETS = ['app', 'npm', 'repository'] as const;
const FIRST_THIRD_PARTIES = ['osv', 'depsDev', 'jsDelivr', 'github'] as const;
export const THIRD_PARTIES = [...FIRST_THIRD_PARTIES, 'ecosystems'] as const;

export type PackageManager = (typeof PACKAGE_MANAGERS)[number];
export type ThirdParty = (typeof THIRD_PARTIES)[number];

export interface Settings {
  theme: (typeof THEMES)[number];
  packageManager: PackageManager;
  omniboxTarget: (typeof OMNIBOX_TARGETS)[number];
  widgets: Record<WidgetKind, boolean>;
  services: Record<ThirdParty, boolean>;
  /** Whether the toolbar button counts unseen changes. */
  badge: boolean;
  /** Whether an unusual release or malware raises a system notification. It also needs the permission. */
  notify: boolean;
  /** The user's own name on npm. */
  me: string | null;
}

export type SettingsChange = Partial<
  Omit<Settings, 'widgets' | 'services'> & {
    widgets: Partial<Settings['widgets']>;
    services: Partial<Settings['services']>;
  }
>;

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? { ...value } : {};
}

function oneOf<T>(choices: readonly [T, ...T[]], value: unknown): T {
  return choices.find((choice) => choice === value) ?? choices[0];
}

function switches<K extends string>(keys: readonly K[], value: unknown): Record<K, boolean> {
  const stored = fieldsOf(value);
  return Object.fromEntries(keys.map((key) => [key, stored[key] !== false])) as Record<K, boolean>;
}

/** Settings from before ecosyste.ms that turn every third party off are taken to mean that one too. */
export function withImpliedServices(value: unknown): Record<string, unknown> {
  const stored = fieldsOf(value);
  const services = fieldsOf(stored.services);
  const refusesAll = FIRST_THIRD_PARTIES.every((party) => services[party] === false);
  return refusesAll ? { ...stored, services: { ecosystems: false, ...services } } : stored;
}

/** A field that is absent or wrong takes its default, and the others are kept. */
export function parseSettings(value: unknown): Settings {
  const stored = withImpliedServices(value);
  return {
    theme: oneOf(THEMES, stored.theme),
    packageManager: oneOf(PACKAGE_MANAGERS, stored.packageManager),
    omniboxTarget: oneOf(OMNIBOX_TARGETS, stored.omniboxTarget),
    widgets: switches(WIDGET_KINDS, stored.widgets),
    services: switches(THIRD_PARTIES, stored.services),
    badge: stored.badge !== false,
    notify: stored.notify === true,
    me: typeof stored.me === 'string' && stored.me ? stored.me : null,
  };
}

export function changeSettings(settings: Settings, change: unknown): Settings {
  const fields = fieldsOf(change);
  return parseSettings({
    ...settings,
    ...fields,
    widgets: { ...settings.widgets, ...fieldsOf(fields.widgets) },
    services: { ...settings.services, ...fieldsOf(fields.services) },
  });
}

export function installCommand(manager: PackageManager, name: string, version?: string | null): string {
  const spec = version ? `${name}@${version}` : name;
  // Old names may hold characters that a shell would act on.
  const word = /^[\w@/.+-]+$/.test(spec) ? spec : `'${spec.replaceAll("'", `'\\''`)}'`;
  return `${manager} ${manager === 'npm' ? 'i' : 'add'} ${word}`;
}
