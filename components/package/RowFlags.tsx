import type { JSX } from 'preact';
import type { PackageSpec } from '@/utils/protocol/package';
import { FlagChips, HistoryNotChecked } from '../flags/flags';
import { Footnote } from '../ui/Footnote';
import { FailureNotice } from '../ui/states';
import type { FactsBySpec } from './use-row-facts';

/** The flags of one row of a list. Without a version, they are those of the latest. */
export function RowFlags(props: {
  facts: FactsBySpec;
  name: string;
  version?: PackageSpec['version'];
}): JSX.Element {
  const { facts, name, version = null } = props;
  const { value, status } = facts.get({ name, version });
  return (
    <>
      <FlagChips flags={value?.flags ?? []} />
      {status === 'failed' && value?.isHistoryChecked === false && <HistoryNotChecked />}
    </>
  );
}

/** Says why some rows of a list may lack a flag. */
export function UncheckedRows({ facts }: { facts: FactsBySpec }): JSX.Element {
  return (
    <>
      <FailureNotice of={facts} lead="Some rows are not checked for flags." />
      {facts.some('failed') && !facts.failure && (
        <Footnote>Some rows are not checked for advisories: OSV is off or has not answered.</Footnote>
      )}
    </>
  );
}
