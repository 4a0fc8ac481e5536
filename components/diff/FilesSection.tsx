import './files.css';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { LARGEST_UNASKED } from '@/utils/domain/diff/limits';
import type { ComparisonStage } from '@/utils/domain/diff/worker-jobs';
import type { Release } from '@/utils/domain/package/release';
import { formatBytes } from '@/utils/lib/format';
import { useAnswer } from '../hooks/use-answer';
import { Section } from '../ui/controls';
import { Icon } from '../ui/Icon';
import { FailureNotice } from '../ui/states';
import { FileBrowser } from './FileBrowser';
import { loadFiles } from './load-files';

interface Props {
  /** Null to browse the other version alone. */
  before: Release | null;
  after: Release;
  /** The download has ended, failed or been found too large to start unasked. */
  onSettled(): void;
}

/** Give it a new `key` for each pair of versions. */
export function FilesSection(props: Props): JSX.Element {
  // A release's date may come in later, which must not start the download again.
  const [releases] = useState({ before: props.before, after: props.after });
  const [mayBeLarge, setMayBeLarge] = useState(false);
  const [isCancelled, setCancelled] = useState(false);
  const files = useAnswer(loadFiles, isCancelled ? undefined : { ...releases, mayBeLarge });
  const { data, done } = files;
  useEffect(() => (done ? props.onSettled() : undefined), [done]);

  const body = (): JSX.Element => {
    if (isCancelled)
      return <Offer text="Cancelled." action="Start again" onAccept={() => setCancelled(false)} />;
    if (files.failure) return <FailureNotice of={files} lead="No files are shown." />;
    if (data?.stage === 'listed')
      return <FileBrowser list={data.list} open={data.open} isAlone={!props.before} />;
    if (data?.stage !== 'asking') return <Working at={data} onCancel={() => setCancelled(true)} />;
    const size = data.total === null ? `over ${formatBytes(LARGEST_UNASKED)}` : formatBytes(data.total);
    const text = `Showing the files takes a download of ${size}.`;
    return <Offer text={text} action={`Download ${size}`} onAccept={() => setMayBeLarge(true)} />;
  };
  const isChecked = data?.stage === 'listed' && !files.failure;
  return (
    <Section
      title={props.before ? 'Files' : `Files of ${props.after.version}`}
      id="files"
      aside={isChecked && <span class="muted">Checked against the registry’s hashes</span>}
    >
      {body()}
    </Section>
  );
}

function Offer({ text, action, onAccept }: { text: string; action: string; onAccept(): void }): JSX.Element {
  return (
    <div class="notice note" role="status">
      <Icon name="info" />
      <span>{text}</span>
      <button type="button" class="button primary" onClick={onAccept} data-nav>
        {action}
      </button>
    </div>
  );
}

function Working({ at, onCancel }: { at: ComparisonStage | undefined; onCancel(): void }): JSX.Element {
  const { received = 0, total = null } = at?.stage === 'downloading' ? at : {};
  const amount = total
    ? ` ${formatBytes(received)} of ${formatBytes(total)}`
    : received
      ? ` ${formatBytes(received)}`
      : '…';
  return (
    <div class="diff-working">
      <label class="progress">
        <span>{at?.stage === 'unpacking' ? 'Unpacking and comparing…' : `Downloading${amount}`}</span>
        <progress value={at?.stage === 'unpacking' ? 1 : received / (total ?? Infinity)} />
      </label>
      <button type="button" class="button" onClick={onCancel} data-nav>
        Cancel
      </button>
    </div>
  );
}
