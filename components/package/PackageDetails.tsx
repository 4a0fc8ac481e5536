import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Flag } from '@/utils/domain/flags/table';
import type { Release } from '@/utils/domain/package/release';
import { Expander } from '../ui/controls';
import { Lazy } from '../ui/Lazy';

interface Props {
  release: Release;
  /** The flags that the view shows already. */
  told: readonly Flag[];
  onOpen?(): void;
  /** Stands at the end of the button's line. */
  children?: ComponentChildren;
}

/** Shows the details that need the full packument, which is fetched only once this is opened. */
export function PackageDetails({ release, told, onOpen, children }: Props): JSX.Element {
  const [isOpen, setIsOpen] = useState(false);
  const toggle = (opens: boolean): void => {
    setIsOpen(opens);
    if (opens) onOpen?.();
  };
  return (
    <>
      <div class="details-line">
        <Expander isOpen={isOpen} onToggle={toggle}>
          Size and exposure
        </Expander>
        {children && <span class="remark">{children}</span>}
      </div>
      {isOpen && (
        <Lazy load={() => import('./DetailFacts')} lead="No details.">
          {({ DetailFacts }) => <DetailFacts release={release} told={told} />}
        </Lazy>
      )}
    </>
  );
}
