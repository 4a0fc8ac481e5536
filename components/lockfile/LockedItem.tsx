import type { JSX } from 'preact';
import { advisoryUrl } from '@/utils/domain/advisories/advisory-url';
import { isWarning } from '@/utils/domain/flags/table';
import type { Source } from '@/utils/domain/lockfile/model';
import type { Ailment } from '@/utils/domain/lockfile/remedy';
import type { JudgedRow } from '@/utils/domain/lockfile/verdict';
import { packageQuery } from '@/utils/domain/query/build';
import { formatCount } from '@/utils/lib/format';
import { FlagChips, HistoryNotChecked, Signals } from '../flags/flags';
import { Version } from '../ui/figures';
import { ViewLink, WebLink } from '../ui/links';
import { NearestClean } from './NearestClean';
import type { CheckedVerdict } from './use-locked-checks';
import type { Remedies } from './use-remedies';

const MOST_NAMED = 4;

const SOURCES: Record<Source, string> = {
  registry: 'another registry',
  jsr: 'JSR',
  git: 'a git repository',
  url: 'a tarball’s address',
  file: 'a tarball in the repository',
  folder: 'a local folder',
  other: 'an unknown source',
};

interface Props {
  row: JudgedRow;
  /** Undefined for a row that is not looked up. */
  verdict: CheckedVerdict | undefined;
  /** No answer is on its way. */
  hasStopped: boolean;
  ailment: Ailment | undefined;
  remedies: Remedies;
}

export function LockedItem({ row, verdict, hasStopped, ailment, remedies }: Props): JSX.Element {
  const { name, entry, flags, aliases } = row;
  const [worst] = flags.filter(isWarning);
  return (
    // A package from elsewhere is not the one of that name on npm.
    <li
      class="locked-item"
      data-package={entry?.name}
      data-via={row.isDirect ? undefined : row.via.join(' ')}
    >
      <div class="locked-head">
        {entry ? (
          <>
            <ViewLink class="locked-name" to={{ q: packageQuery(name, entry.version) }}>
              {name}
            </ViewLink>
            <Version version={entry.version} />
          </>
        ) : (
          <>
            <span class="locked-name">{name}</span>
            <span>{row.text}</span>
          </>
        )}
        <FlagChips flags={flags} />
        {aliases.length > 0 && <span class="remark">as {listed(aliases)}</span>}
        {hasStopped && verdict && !verdict.isScreened && <span class="remark">advisories not checked</span>}
        {hasStopped && verdict?.isHistoryChecked === false && <HistoryNotChecked />}
      </div>
      <div class="locked-why">
        <Why row={row} />
        {row.isDevOnly && <strong> · development only</strong>}
      </div>
      {(worst || !entry) && (
        <div class="locked-what">
          {worst?.unusual ? (
            <Signals of={worst.unusual} />
          ) : (
            worst && <Reason text={worst.reason} row={row} />
          )}
          {!entry && <p>Not checked: from {row.privateRegistry ?? SOURCES[row.source]}.</p>}
          {ailment && (
            <p class="locked-remedy">
              <NearestClean of={ailment} state={remedies.get(ailment)} />
            </p>
          )}
        </div>
      )}
    </li>
  );
}

/** Each advisory that the text names leads to its record. */
function Reason({ text, row }: { text: string; row: JudgedRow }): JSX.Element {
  const ids = new Set(row.findings?.map(({ id }) => id));
  const parts = text.split(/([A-Z]+(?:-\w+)+)/).map((part) =>
    ids.has(part) ? (
      <WebLink key={part} href={advisoryUrl(part)}>
        {part}
      </WebLink>
    ) : (
      part
    ),
  );
  return <p class="locked-reason">{parts}</p>;
}

/** What pulls the package in: one shortest path, and the other direct dependencies that lead to it. */
function Why({ row: { isDirect, workspaces, path, via } }: { row: JudgedRow }): JSX.Element {
  if (!isDirect && path.length === 0) return <>Nothing in the lockfile asks for it.</>;
  const others = via.filter((other) => other !== path[0]);
  return (
    <>
      {isDirect
        ? `Direct dependency${workspaces.length > 0 ? ` of ${listed(workspaces)}` : ''}`
        : `Via ${path.join(' › ')}`}
      {others.length > 0 && <span title={others.join(', ')}> · also via {listed(others)}</span>}
    </>
  );
}

function listed(names: readonly string[]): string {
  if (names.length <= MOST_NAMED) return names.join(', ');
  return `${names.slice(0, MOST_NAMED - 1).join(', ')} and ${formatCount(names.length - MOST_NAMED + 1)} more`;
}
