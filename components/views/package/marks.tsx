import type { ComponentChildren, JSX } from 'preact';
import { formatShare, plural } from '@/utils/domain/format';
import { packageQuery } from '@/utils/domain/query-text';
import type { Risk } from '@/utils/domain/risk';
import { ViewLink } from '../../ui/links';

const TONES = { malicious: 'danger', vulnerable: 'danger', deprecated: 'warning', removed: 'mild' } as const;

interface MarkProps {
  kind: keyof typeof TONES;
  title?: string;
  children: ComponentChildren;
}

/** A warning about some other version than the one shown, so it carries no `data-flag`. */
export function Mark({ kind, title, children }: MarkProps): JSX.Element {
  return (
    <span class={`chip ${TONES[kind]}`} data-mark={kind} title={title}>
      {children}
    </span>
  );
}

export function RiskMarks({ risk }: { risk: Risk }): JSX.Element {
  const { advisories, severity, malicious, deprecated } = risk;
  return (
    <>
      {advisories.length > 0 && (
        <Mark kind={malicious ? 'malicious' : 'vulnerable'} title={advisories.join(', ')}>
          {malicious
            ? 'Malware'
            : `${plural(advisories.length, 'advisory', 'advisories')}${severity ? ` (${severity})` : ''}`}
        </Mark>
      )}
      {deprecated && <Mark kind="deprecated">Deprecated</Mark>}
    </>
  );
}

export function VersionLink({ name, version }: { name: string; version: string }): JSX.Element {
  return <ViewLink to={{ q: packageQuery(name, version) }}>{version}</ViewLink>;
}

export function DownloadHeads(): JSX.Element {
  return (
    <>
      <th scope="col" class="number pkg-snug">
        Last week
      </th>
      <th scope="col" class="number pkg-share-column">
        Share
      </th>
    </>
  );
}

export function ShareBar({ share }: { share: number }): JSX.Element {
  return (
    <span class="pkg-share">
      {formatShare(share)}
      <span class="pkg-bar">
        <span style={{ width: `${share * 100}%` }} />
      </span>
    </span>
  );
}

/** A table that scrolls sideways where the window is narrow, by keyboard too. */
export function TableBox({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling box needs the focus to scroll by keyboard
    <section class="table-box" aria-label={label} tabIndex={0}>
      <table class="table pkg-table">{children}</table>
    </section>
  );
}
