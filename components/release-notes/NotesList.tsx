import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import type { ReadmeOwner } from '@/utils/domain/readme/addresses';
import type { NotesSource } from '@/utils/domain/release-notes/notes';
import type { Repository } from '@/utils/domain/repository/address';
import { formatDate, plural } from '@/utils/lib/format';
import type { DatedNotes, ReleaseNotesAnswer } from '@/utils/protocol/release-notes';
import { FramedWorker } from '../readme/framed-worker';
import { type Excerpt, Markdown } from '../readme/Markdown';
import { ReadmeNotice } from '../readme/parts';
import { ReadmeWorker } from '../readme/worker';
import { Icon } from '../ui/Icon';
import { WebLink } from '../ui/links';
import { ShowMore, usePaging } from '../ui/paging';
import { versionsText } from './wording';

/** A page of the app, or a row of a widget on GitHub. */
export type NotesPlace = 'page' | 'row';

const VERSIONS_AT_ONCE = 20;
const HEADINGS = { page: 'h3', row: 'h5' } as const;

interface ListProps {
  name: string;
  answer: ReleaseNotesAnswer;
  place: NotesPlace;
}

export function NotesList({ name, answer: { notes, repository, span }, place }: ListProps): JSX.Element {
  const paging = usePaging(notes, VERSIONS_AT_ONCE, VERSIONS_AT_ONCE);
  const worker = useMemo(() => new ReadmeWorker(place === 'row' ? new FramedWorker() : undefined), [place]);
  useEffect(() => () => worker.stop(), [worker]);
  const breaking = notes.flatMap(({ version, breaking }) => (breaking ? version : []));

  return (
    <>
      {/* The newest version's own box is in sight, so it needs no line above it. */}
      {breaking.some((version) => version !== notes[0]?.version) && (
        <p class="release-notes-alert">
          <Icon name="warning" />
          Breaking changes in {versionsText(breaking)}
        </p>
      )}
      <section
        class="release-notes-list"
        aria-label={`Notes of ${name} by version`}
        tabIndex={place === 'page' ? 0 : undefined}
      >
        {paging.shown.map((entry) => (
          <Entry
            key={entry.version}
            notes={entry}
            owner={{ name, version: span.upTo, repository: baseOf(entry.source, repository) }}
            place={place}
            worker={worker}
          />
        ))}
      </section>
      <ShowMore of={paging}>Show older notes ({plural(paging.hidden.length, 'version')} left)</ShowMore>
    </>
  );
}

/** A relative link starts from the folder of the file that it stands in. */
function baseOf({ kind, name }: NotesSource, repository: Repository | null): Repository | null {
  if (!repository || kind === 'tarball') return repository;
  const folder = kind === 'repository' ? name.split('/').slice(0, -1).join('/') : '';
  return { ...repository, directory: folder || null };
}

interface EntryProps {
  notes: DatedNotes;
  owner: ReadmeOwner;
  place: NotesPlace;
  worker: ReadmeWorker;
}

function Entry({ notes, owner, place, worker }: EntryProps): JSX.Element {
  const { version, published, breaking, other, isCut, source } = notes;
  const Heading = HEADINGS[place];
  // GitHub's policy blocks most images in its pages.
  const excerpt: Excerpt = { worker, levelsAbove: Number(Heading[1]), loadsImages: place === 'page' };
  return (
    <article class="release-notes-version" data-notes={version}>
      <header>
        <Heading>{version}</Heading>
        {published && (
          <time class="muted" dateTime={published}>
            {formatDate(published)}
          </time>
        )}
        <Source source={source} version={owner.version} />
      </header>
      {breaking && (
        <div class="release-notes-breaking" data-breaking>
          <p class="release-notes-alert">
            <Icon name="warning" />
            Breaking changes
          </p>
          <Markdown text={breaking} owner={owner} excerpt={excerpt} />
        </div>
      )}
      {other && <Markdown text={other} owner={owner} excerpt={excerpt} />}
      {isCut && <ReadmeNotice>These notes are cut short: only their beginning shows.</ReadmeNotice>}
    </article>
  );
}

function Source({
  source: { kind, name, url },
  version,
}: {
  source: NotesSource;
  version: string;
}): JSX.Element {
  const text = {
    tarball: `${name}, as published with ${version}`,
    repository: `${name} on GitHub`,
    releases: `Release ${name} on GitHub`,
  }[kind];
  return <span class="release-notes-source muted">{url ? <WebLink href={url}>{text}</WebLink> : text}</span>;
}
