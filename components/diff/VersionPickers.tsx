import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { choicesAround } from '@/utils/domain/diff/version-choices';
import { diffQuery } from '@/utils/domain/query/build';
import { compareVersions } from '@/utils/domain/versions/versions';
import { formatDate } from '@/utils/lib/format';
import type { AnswerTo } from '@/utils/protocol/questions';
import { useAnswer } from '../hooks/use-answer';
import { useRoute } from '../hooks/use-route';
import { ViewLink } from '../ui/links';
import { FailureNotice } from '../ui/states';
import type { End, Ends } from './use-ends';

export function VersionPickers({ name, ends: { from, to } }: { name: string; ends: Ends }): JSX.Element {
  const route = useRoute();
  const list = useAnswer('versionChoices', { name });
  const [first, second] = [from.release?.version, to.release?.version];
  const queryOf = (one: string, other: string): { q: string } => ({ q: diffQuery(name, one, other) });
  return (
    <>
      <div class="diff-pickers">
        <Picker
          label="From"
          end={from}
          list={list.data}
          onPick={(spec) => route.go(queryOf(spec, to.spec))}
        />
        <Picker label="To" end={to} list={list.data} onPick={(spec) => route.go(queryOf(from.spec, spec))} />
        {first && second && first !== second && (
          <span class="diff-ways">
            {compareVersions(first, second) > 0 && (
              <ViewLink to={queryOf(to.spec, from.spec)}>This is a downgrade. Swap the versions</ViewLink>
            )}
            <ViewLink to={queryOf(second, second)}>Browse all files of {second}</ViewLink>
          </span>
        )}
      </div>
      {!list.data && <FailureNotice of={list} lead="Other versions are not listed." />}
    </>
  );
}

interface PickerProps {
  label: string;
  end: End;
  list: AnswerTo<'versionChoices'> | undefined;
  onPick(spec: string): void;
}

function Picker({ label, end: { spec, release }, list, onPick }: PickerProps): JSX.Element {
  const options = useMemo(() => {
    const tags = list?.distTags ?? [];
    const versions = choicesAround(list?.versions ?? [], spec);
    const isListed = versions.includes(spec) || tags.some(({ tag }) => tag === spec);
    return (
      <>
        {!isListed && <option value={spec}>{spec}</option>}
        <optgroup label="Dist-tags">
          {tags.map(({ tag, version }) => (
            <option key={tag} value={tag}>{`${version} (${tag})`}</option>
          ))}
        </optgroup>
        <optgroup label="Versions">
          {versions.map((version) => (
            <option key={version} value={version}>
              {version}
            </option>
          ))}
        </optgroup>
      </>
    );
  }, [list, spec]);
  return (
    <span class="diff-picker">
      <label>
        <span class="muted">{label}</span>
        <select
          name={label.toLowerCase()}
          value={spec}
          onChange={(event) => onPick(event.currentTarget.value)}
        >
          {options}
        </select>
      </label>
      {release?.published && (
        <time class="muted" dateTime={release.published}>
          {formatDate(release.published)}
        </time>
      )}
    </span>
  );
}
