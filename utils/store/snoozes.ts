import type { Stored } from './stored';

/** An entry of "Needs attention" that stays hidden until an ISO time. */
export interface Snooze {
  id: string;
  until: string;
}

export const storedSnoozes: Stored<Snooze[]> = {
  key: 'snoozes',
  parse: (value) =>
    (Array.isArray(value) ? value : []).flatMap((entry: unknown) => {
      const { id, until }: Partial<Record<keyof Snooze, unknown>> = Object(entry);
      return typeof id === 'string' && typeof until === 'string' ? { id, until } : [];
    }),
};
