import { Fragment, type JSX } from 'preact';
import { useState } from 'preact/hooks';
import { packageQuery } from '@/utils/domain/query/build';
import type { LicenceGroup, LicenceKind } from '@/utils/domain/tree/licences';
import { idOf } from '@/utils/domain/tree/model';
import type { TreeSummary } from '@/utils/domain/tree/summary';
import { formatBytes, formatCount, plural } from '@/utils/lib/format';
import { sum } from '@/utils/lib/lists';
import { Expander } from '../ui/controls';
import { ViewLink } from '../ui/links';
import { ShowAll, ShowMore, usePaging } from '../ui/paging';

const FIRST_ROWS = 8;
const FIRST_NAMES = 12;
const KIND_LABELS: Partial<Record<LicenceKind, string>> = { copyleft: 'Copyleft', custom: 'Own terms' };

interface Props {
  tree: TreeSummary;
}

export function Largest({ tree: { largest, bytes, dependencies } }: Props): JSX.Element | null {
  if (!bytes) return null;
  const rest = bytes - sum(largest.map((part) => part.bytes));
  const others = dependencies + 1 - sum(largest.map(({ versions }) => versions.length));
  const bar = (size: number): JSX.Element => (
    <>
      <span class="tree-figure">{formatBytes(size)}</span>
      <span class="pkg-bar">
        <span style={{ width: `${(size / bytes) * 100}%` }} />
      </span>
    </>
  );
  return (
    <div class="tree-space">
      <h3 class="pkg-group">What takes the space</h3>
      <ul>
        {largest.map(({ name, versions, bytes: size }) => (
          <li key={name}>
            <span>
              <ViewLink to={{ q: packageQuery(name, versions.at(-1)) }}>{name}</ViewLink>
              {versions.length > 1 && <span class="muted"> × {formatCount(versions.length)}</span>}
            </span>
            {bar(size)}
          </li>
        ))}
        {rest > 0 && (
          <li class="tree-rest">
            <span class="muted">{plural(others, 'other')}</span>
            {bar(rest)}
          </li>
        )}
      </ul>
    </div>
  );
}

export function Repeated({ tree: { repeated, isCountPartial } }: Props): JSX.Element {
  const paging = usePaging(repeated, FIRST_ROWS, Infinity);
  return (
    <div class="tree-repeated">
      <h3 class="pkg-group">In several versions</h3>
      {repeated.length === 0 && <p class="muted">{isCountPartial ? 'None found.' : 'None.'}</p>}
      <ul>
        {paging.shown.map(({ name, versions }) => (
          <li key={name}>
            <span>{name}</span>
            <span class="tree-versions">
              {versions.map((version, index) => (
                <Fragment key={version}>
                  {index > 0 && ' '}
                  <ViewLink to={{ q: packageQuery(name, version) }} label={`${name} ${version}`}>
                    {version}
                  </ViewLink>
                </Fragment>
              ))}
            </span>
          </li>
        ))}
      </ul>
      <ShowAll of={paging} />
    </div>
  );
}

export function Licences({ tree: { licences } }: Props): JSX.Element {
  const notable = licences.filter(({ kind }) => kind !== 'other').length;
  const paging = usePaging(licences, Math.max(FIRST_ROWS, notable), Infinity);
  return (
    <div class="tree-licences">
      <h3 class="pkg-group">Licences</h3>
      <ul>
        {paging.shown.map((group) => (
          <Licence key={group.licence ?? ''} group={group} />
        ))}
      </ul>
      <ShowAll of={paging} />
    </div>
  );
}

function Licence({ group: { licence, kind, packages } }: { group: LicenceGroup }): JSX.Element {
  const [isOpen, setIsOpen] = useState(false);
  const paging = usePaging(packages, FIRST_NAMES);
  return (
    <li>
      <span class="tree-licence">
        <Expander isOpen={isOpen} onToggle={setIsOpen}>
          {licence ?? 'None stated'}
        </Expander>{' '}
        {KIND_LABELS[kind] && <span class="chip note">{KIND_LABELS[kind]}</span>}
      </span>
      <span class="tree-figure">{plural(packages.length, 'package')}</span>
      {isOpen && (
        <div class="tree-names">
          {paging.shown.map((key) => (
            <ViewLink key={idOf(key)} to={{ q: packageQuery(key.name, key.version) }}>
              {idOf(key)}
            </ViewLink>
          ))}
          <ShowMore of={paging} class="link" />
        </div>
      )}
    </li>
  );
}
