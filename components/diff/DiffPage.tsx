import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { ReleaseNotes } from '../release-notes/ReleaseNotes';
import { DiffFrame } from './DiffFrame';
import { FactsSection } from './FactsSection';
import { FilesSection } from './FilesSection';
import type { DiffProps, Ends, Pair } from './use-ends';
import { VersionPickers } from './VersionPickers';

/** What changed between two versions. With the same version at both ends, that version's files. */
export function DiffPage(props: DiffProps): JSX.Element {
  return (
    <DiffFrame {...props} controls={(name, ends) => <VersionPickers name={name} ends={ends} />}>
      {(pair, ends) => <Parts key={`${pair.before.version} ${pair.after.version}`} pair={pair} ends={ends} />}
    </DiffFrame>
  );
}

/** Each part loads and fails alone. */
function Parts({ pair, ends }: { pair: Pair; ends: Ends }): JSX.Element {
  const isAlone = pair.before.version === pair.after.version;
  // The notes start with the tarball's changelog, and find the tarball kept once the files have loaded.
  const [isDownloadOver, setDownloadOver] = useState(false);
  return (
    <>
      {!isAlone && <FactsSection pair={pair} ends={ends} />}
      {!isAlone && (
        <ReleaseNotes
          name={pair.after.name}
          from={pair.before.version}
          to={pair.after.version}
          isWaiting={!isDownloadOver}
        />
      )}
      <FilesSection
        before={isAlone ? null : pair.before}
        after={pair.after}
        onSettled={() => setDownloadOver(true)}
      />
    </>
  );
}
