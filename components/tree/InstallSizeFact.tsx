import type { JSX } from 'preact';
import { SectionLink } from '../package/sections';
import { InstallSize } from './InstallSize';
import { sizeIn, type TreeAnswer } from './use-tree';

/** A row of a `<dl class="facts">`. */
export function InstallSizeFact({ answer }: { answer: TreeAnswer | undefined }): JSX.Element {
  return (
    <div>
      <dt>Install size</dt>
      <dd>
        {answer ? (
          <InstallSize of={sizeIn(answer)} />
        ) : (
          <SectionLink to="What it installs">Not measured yet</SectionLink>
        )}
      </dd>
    </div>
  );
}
