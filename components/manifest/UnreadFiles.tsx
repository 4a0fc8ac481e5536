import type { JSX } from 'preact';
import type { DependencyList } from '@/utils/domain/manifest/rows';
import { Icon } from '../ui/Icon';

export function UnreadFiles({ problems }: Pick<DependencyList, 'problems'>): JSX.Element {
  return (
    <>
      {problems.map(({ path, message }) => (
        <p key={path} class="notice warning" role="status">
          <Icon name="warning" />
          <span>
            <strong>{path} was not read.</strong> {message}
          </span>
        </p>
      ))}
    </>
  );
}
