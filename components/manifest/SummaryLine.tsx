import type { ComponentChildren, JSX } from 'preact';
import { Expander } from '../ui/controls';
import type { FlagCount } from './summary';

export interface LineVerdict {
  /** What was looked for and not found. */
  clear: string | false;
  counts: FlagCount[];
  /** What has not been checked. */
  remarks: (string | false)[];
}

interface Props {
  title: ComponentChildren;
  isOpen: boolean;
  onToggle(isOpen: boolean): void;
  verdict: LineVerdict;
  /** What the verdict rests on. */
  basis: ComponentChildren;
}

/** The one line of a `package.json` or a lockfile, which opens into its rows. */
export function SummaryLine({ title, isOpen, onToggle, verdict, basis }: Props): JSX.Element {
  const remarks = verdict.remarks.filter(Boolean);
  return (
    <div class="manifest-summary">
      <Expander isOpen={isOpen} onToggle={onToggle}>
        <span>{title}</span>
      </Expander>
      <span class="manifest-verdict">
        {verdict.counts.map(({ text, tone }) => (
          <strong key={text} class={tone}>
            {text}
          </strong>
        ))}
        {verdict.clear && <span>{verdict.clear}</span>}
        {remarks.length > 0 && <span class="muted">{remarks.join(', ')}</span>}
      </span>
      {basis && <span class="manifest-basis">{basis}</span>}
      <span class="manifest-brand">Packglance</span>
    </div>
  );
}
