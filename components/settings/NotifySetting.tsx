import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import browser, { type Permissions } from 'webextension-polyfill';
import { SwitchRow } from './rows';

const PERMISSION: Permissions.Permissions = { permissions: ['notifications'] };
const HINT = 'For an unusual release or malware among your starred packages and your own.';

/** The switch is on only while the browser's permission is there too, which an import does not bring along. */
export function NotifySetting({
  isOn,
  onChange,
}: {
  isOn: boolean;
  onChange(isOn: boolean): void;
}): JSX.Element {
  const [permission, setPermission] = useState<'given' | 'absent' | 'asking' | 'refused'>('absent');
  useEffect(() => {
    const { permissions } = browser;
    const check = (): void =>
      void permissions.contains(PERMISSION).then((isGiven) => setPermission(isGiven ? 'given' : 'absent'));
    const events = [permissions.onAdded, permissions.onRemoved];
    check();
    for (const event of events) event.addListener(check);
    return () => {
      for (const event of events) event.removeListener(check);
    };
  }, []);

  const toggle = async (turnsOn: boolean): Promise<void> => {
    if (!turnsOn) return onChange(false);
    setPermission('asking');
    // As in `SiteAccess`, nothing may be awaited before the request.
    const isGiven = await browser.permissions.request(PERMISSION).catch(() => false);
    setPermission(isGiven ? 'given' : 'refused');
    if (isGiven) onChange(true);
  };
  return (
    <SwitchRow
      name="notify"
      label="System notification"
      hint={permission === 'refused' ? `${HINT} The browser did not allow notifications.` : HINT}
      isOn={permission === 'asking' || (isOn && permission === 'given')}
      onChange={(turnsOn) => void toggle(turnsOn)}
    />
  );
}
