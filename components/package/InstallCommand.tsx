import type { JSX } from 'preact';
import { installCommand } from '@/utils/domain/settings/settings';
import { storedSettings } from '@/utils/store/settings';
import { useAnswer } from '../hooks/use-answer';
import { useStored } from '../hooks/use-stored';
import { CopyButton } from '../ui/CopyButton';
import type { PackageData } from './use-package';

interface Props {
  of: PackageData;
  isPinned?: boolean;
  /** The page around it has the command for the version shown. */
  onlyLastUsual?: boolean;
}

/** For an unusual release, the last usual version is offered first. Malware is never offered. */
export function InstallCommand({
  of: { name, release, flags },
  isPinned,
  onlyLastUsual,
}: Props): JSX.Element | null {
  const lastUsual = flags.find(({ unusual }) => unusual)?.unusual?.lastUsual;
  const ofUsual = useAnswer('advisories', lastUsual ? { name, version: lastUsual } : undefined).data?.flags;
  const offersUsual = lastUsual && !ofUsual?.some(({ kind }) => kind === 'malicious');
  const offersOwn = release && !onlyLastUsual && !flags.some(({ kind }) => kind === 'malicious');
  if (!offersUsual && !offersOwn) return null;
  return (
    <div class="installs">
      {offersUsual && <Command name={name} version={lastUsual} remark="last usual" />}
      {offersOwn && (
        <Command name={name} version={isPinned ? release.version : null} remark={lastUsual && 'unusual'} />
      )}
    </div>
  );
}

function Command(props: { name: string; version: string | null; remark: string | undefined }): JSX.Element {
  const { name, version, remark } = props;
  const command = installCommand(useStored(storedSettings)?.packageManager ?? 'npm', name, version);
  return (
    <div class="install">
      <code>{command}</code>
      {remark && <span class="muted">{remark}</span>}
      <CopyButton
        text={() => command}
        label={`Copy the install command${remark ? ` for the ${remark} version` : ''}`}
      />
    </div>
  );
}
