import type { JSX } from 'preact';
import { toneOf } from '@/utils/domain/flags/table';
import type { Contents } from '@/utils/domain/package/contents';
import type { Release } from '@/utils/domain/package/release';
import { packageQuery } from '@/utils/domain/query/build';
import { formatBytes, formatChange, plural } from '@/utils/lib/format';
import { type Answer, useAnswer } from '../hooks/use-answer';
import { ViewLink } from '../ui/links';
import { Fact, type HistoryProps, PendingFact } from './Fact';
import { FORMAT_NAMES, filesNotChecked } from './health-text';

export function LicenceFact({ release, upkeep }: HistoryProps): JSX.Element {
  const { license } = release;
  const changed = upkeep.data?.flags.find(({ kind }) => kind === 'licence-changed');
  const isWithheld = license?.toUpperCase() === 'UNLICENSED';
  let reason = 'As its package.json declares.';
  if (!license) reason = 'Look for a licence file before you use it.';
  if (isWithheld) reason = 'Its authors grant no right to use it.';
  return (
    <Fact
      label="Licence"
      tone={changed ? toneOf(changed.kind) : isWithheld || !license ? 'warning' : 'plain'}
      reason={changed?.reason ?? reason}
    >
      {license ?? 'None declared'}
    </Fact>
  );
}

export function TypesFact({
  release,
  contents,
}: {
  release: Release;
  contents: Answer<Contents>;
}): JSX.Element {
  const { name, bundlesTypes } = release;
  const types = contents.data?.types ?? (bundlesTypes ? 'included' : 'none');
  const lacksOwn = types === 'none' || types === 'missing';
  const separate = useAnswer('packageTypes', lacksOwn ? { name } : undefined);
  const unchecked = contents.data ? null : filesNotChecked(contents.failure);
  if (types === 'included') {
    const reason = contents.data
      ? 'It ships its own TypeScript declarations.'
      : 'As its package.json declares.';
    return (
      <Fact label="Types" tone="fine" reason={reason}>
        Included
      </Fact>
    );
  }
  if (types === 'unexported') {
    return (
      <Fact label="Types" reason="TypeScript finds them only with the old moduleResolution, node10.">
        Included, but not in its exports
      </Fact>
    );
  }
  if (!contents.data && !contents.failure) return <PendingFact label="Types" />;
  if (separate.data === undefined) return <PendingFact label="Types" failure={separate.failure} />;
  if (separate.data === null && types === 'missing') {
    return (
      <Fact label="Types" reason="Its package.json names declarations that TypeScript cannot find in it.">
        Missing
      </Fact>
    );
  }
  if (separate.data === null) {
    const where = unchecked ? 'Its package.json names none' : 'TypeScript finds none in its files';
    return (
      <Fact label="Types" reason={`${where}, and @types has none in use. ${unchecked ?? ''}`}>
        None declared
      </Fact>
    );
  }
  return (
    <Fact label="Types" reason="Kept by the community, and installed apart.">
      <ViewLink to={{ q: packageQuery(separate.data) }}>{separate.data}</ViewLink>
    </Fact>
  );
}

const FORMAT_MEANS = {
  esm: 'Loading it with require needs a recent Node.js.',
  commonjs: 'Its package.json names no ES module.',
  dual: 'It has an entry point of each kind.',
  data: 'It exports files such as JSON or CSS, and no JavaScript.',
  none: 'It is a command, or holds only types.',
} as const;

export function ModulesFact({ format }: { format: Release['moduleFormat'] }): JSX.Element {
  return (
    <Fact label="Modules" reason={FORMAT_MEANS[format ?? 'none']}>
      {format ? FORMAT_NAMES[format] : 'No entry point'}
    </Fact>
  );
}

export function EnginesFact({ engines }: Pick<Release, 'engines'>): JSX.Element {
  const reason = engines.length > 0 ? 'What its authors support.' : 'It names no versions of Node.js.';
  return (
    <Fact label="Engines" reason={reason}>
      {engines.map(({ name, spec }) => `${name} ${spec}`).join(', ') || 'None declared'}
    </Fact>
  );
}

export function SizeFact({ release: { unpackedSize, fileCount }, upkeep }: HistoryProps): JSX.Element {
  if (unpackedSize === null) {
    return (
      <Fact label="Unpacked size" reason="The registry has no size for this version.">
        Unknown
      </Fact>
    );
  }
  const previous = upkeep.data?.previous;
  const change = previous?.unpackedSize ? unpackedSize / previous.unpackedSize - 1 : null;
  const reason = (
    <>
      {change !== null && (
        <>
          <data value={change} data-stat="size-change">
            {change === 0 ? 'Unchanged' : formatChange(change)}
          </data>{' '}
          since {previous?.version}.{' '}
        </>
      )}
      Without its dependencies.
    </>
  );
  return (
    <Fact label="Unpacked size" reason={reason}>
      <data value={unpackedSize} data-stat="unpacked-size">
        {formatBytes(unpackedSize)}
      </data>
      {fileCount !== null && ` in ${plural(fileCount, 'file')}`}
    </Fact>
  );
}
