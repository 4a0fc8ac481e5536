import type { JSX } from 'preact';
import type { Release } from '@/utils/domain/package/release';
import { useAnswer } from '../hooks/use-answer';
import { Section } from '../ui/controls';
import { Count } from '../ui/figures';
import { FailureNotice } from '../ui/states';
import { DependencyTable } from './DependencyTable';

export function DependenciesSection({ release }: { release: Release }): JSX.Element {
  const { name, version, dependencies, peerDependencies, optionalDependencies } = release;
  const lists = useAnswer('packageDependencies', { name, version });
  const count = (
    <span class="muted">
      <Count stat="direct-dependencies" value={dependencies.length} /> direct
    </span>
  );
  return (
    <Section title="Dependencies" aside={count}>
      {[dependencies, peerDependencies, optionalDependencies].flat().length === 0 && (
        <p class="muted">Its package.json names none.</p>
      )}
      {lists.data ? (
        <DependencyTable lists={lists.data} />
      ) : (
        <FailureNotice of={lists} lead="No list of dependencies." />
      )}
    </Section>
  );
}
