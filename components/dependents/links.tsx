import type { ComponentChildren, JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { DependentsFilter } from '@/utils/domain/dependents/filter';
import { appUrl } from '@/utils/protocol/app-url';
import { useRoute } from '../hooks/use-route';
import { jumpToSection } from '../package/jump';

/** Opens the package view at its dependents if the address names a filter. Back and Forward keep their place. */
export function useOpenAtDependents(isReady: boolean): void {
  const { params, navigationType } = useRoute();
  useEffect(() => {
    if (isReady && params.dependents !== undefined && navigationType !== 'history')
      jumpToSection('Dependents');
  }, [isReady]);
}

/** Leads from another section of the package view to its dependents, filtered. */
export function DependentsLink(props: {
  filter: DependentsFilter;
  children: ComponentChildren;
}): JSX.Element {
  const { params, amend } = useRoute();
  const show = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    amend({ dependents: props.filter });
    jumpToSection('Dependents');
  };
  return (
    <a href={appUrl({ ...params, dependents: props.filter })} onClick={show} data-nav>
      {props.children}
    </a>
  );
}
