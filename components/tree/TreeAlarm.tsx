import type { JSX } from 'preact';
import { isAlarm, toneOf } from '@/utils/domain/flags/table';
import type { TreeAnswer } from './use-tree';

/** Marks the link to the tree when a package in it may be hijacked, which must not wait to be scrolled to. */
export function TreeAlarm({ answer }: { answer: TreeAnswer }): JSX.Element | null {
  const gravest = answer.data?.flagged.flatMap(({ flags }) => flags).find(isAlarm);
  if (!gravest) return null;
  return (
    <span class={`chip ${toneOf(gravest.kind)}`} data-mark={gravest.kind}>
      {gravest.label}
    </span>
  );
}
