import { WIDGET_KINDS } from '@/utils/domain/settings/widgets';
import { widgetTextOf } from './widget-texts';
import './settings.css';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import {
  changeSettings,
  PACKAGE_MANAGERS,
  type Settings,
  type SettingsChange,
  THIRD_PARTIES,
  type ThirdParty,
} from '@/utils/domain/settings/settings';
import { storedSettings } from '@/utils/store/settings';
import { SiteAccess } from '../about/SiteAccess';
import { useCommands } from '../hooks/use-commands';
import { useStored } from '../hooks/use-stored';
import { useViewState } from '../hooks/use-view-state';
import { ImportExport } from '../import-export/ImportExport';
import { ConsentSettings } from '../repository/ConsentSettings';
import { Choice, Section } from '../ui/controls';
import { CacheSetting } from './CacheSetting';
import { NotifySetting } from './NotifySetting';
import { SettingRow, SwitchRow } from './rows';

type Wording = { label: string; hint: string };

const SERVICE_WORDING: Record<ThirdParty, Wording> = {
  osv: { label: 'OSV', hint: 'Advisories and malware. Without it they read “not checked”.' },
  depsDev: { label: 'deps.dev', hint: 'Stars, open issues, transitive dependencies and some release dates.' },
  jsDelivr: {
    label: 'jsDelivr',
    hint: 'Each version’s own README, and its list of files, which shows types and native builds.',
  },
  github: {
    label: 'GitHub',
    hint: 'Files of public repositories for the popup and the app, and README images.',
  },
  ecosystems: {
    label: 'ecosyste.ms',
    hint: 'The list of a package’s dependents. Their count comes from npm.',
  },
};

interface Editing {
  settings: Settings;
  change(change: SettingsChange): void;
}

export function SettingsView(): JSX.Element | null {
  const stored = useStored(storedSettings);
  const { run, problem } = useCommands();
  // These changes are not stored yet. Applying them at once keeps a control from jumping back meanwhile.
  const [pending, setPending] = useState<SettingsChange[]>([]);
  useViewState(stored ? 'ready' : 'loading');
  if (!stored) return null;

  const settings = pending.reduce(changeSettings, stored);
  const change = async (changed: SettingsChange): Promise<void> => {
    setPending((others) => [...others, changed]);
    await run('changeSettings', changed);
    setPending((all) => all.filter((other) => other !== changed));
  };
  return (
    <div class="stack narrow-page">
      <header class="title">
        <h1>Settings</h1>
        <p class="muted">Changes are saved as you make them, and apply to open tabs too.</p>
      </header>
      {problem && (
        <p class="notice danger setting-problem" role="alert">
          {problem}
        </p>
      )}
      <SiteAccess />
      <General settings={settings} change={change} />
      <Section title="Widgets">
        <div class="setting-group">
          {WIDGET_KINDS.map((kind) => (
            <SwitchRow
              key={kind}
              name={kind}
              label={widgetTextOf(kind).place}
              hint={widgetTextOf(kind).hint}
              isOn={settings.widgets[kind]}
              onChange={(isOn) => change({ widgets: { [kind]: isOn } })}
            />
          ))}
        </div>
      </Section>
      <Section title="Services besides npm">
        <div class="setting-group">
          {THIRD_PARTIES.map((service) => (
            <SwitchRow
              key={service}
              name={service}
              {...SERVICE_WORDING[service]}
              isOn={settings.services[service]}
              onChange={(isOn) => change({ services: { [service]: isOn } })}
            />
          ))}
        </div>
      </Section>
      <ConsentSettings />
      <ImportExport />
      <CacheSetting />
    </div>
  );
}

function General({ settings, change }: Editing): JSX.Element {
  const { me } = settings;
  return (
    <Section title="General">
      <div class="setting-group">
        <SettingRow label="Theme" hint="Widgets follow the theme of their site.">
          <Choice
            label="Theme"
            options={[
              ['system', 'System'],
              ['light', 'Light'],
              ['dark', 'Dark'],
            ]}
            value={settings.theme}
            onChange={(theme) => change({ theme })}
          />
        </SettingRow>
        <SettingRow label="Package manager" hint="For the install command.">
          <Choice
            label="Package manager"
            options={PACKAGE_MANAGERS.map((manager) => [manager, manager] as const)}
            value={settings.packageManager}
            onChange={(packageManager) => change({ packageManager })}
          />
        </SettingRow>
        <SettingRow label="Enter in the address bar opens" hint="After the keyword “pkg”.">
          <Choice
            label="Enter in the address bar opens"
            options={[
              ['app', 'Packglance'],
              ['npm', 'npmjs.com'],
              ['repository', 'Repository'],
            ]}
            value={settings.omniboxTarget}
            onChange={(omniboxTarget) => change({ omniboxTarget })}
          />
        </SettingRow>
        <SwitchRow
          name="badge"
          label="Badge on the toolbar button"
          hint="Counts the changes in your watchlist that you have not seen. It turns red for an unusual release or malware."
          isOn={settings.badge}
          onChange={(badge) => change({ badge })}
        />
        <NotifySetting isOn={settings.notify} onChange={(notify) => change({ notify })} />
        <SettingRow
          label="Your name on npm"
          hint={
            me
              ? `You chose @${me}. Your packages are checked every hour.`
              : 'None. Look up your @name, and choose “This is me”.'
          }
        >
          {me && (
            <button type="button" class="button" onClick={() => change({ me: null })}>
              Forget my name
            </button>
          )}
        </SettingRow>
      </div>
    </Section>
  );
}
