import './dropped.css';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { useRoute } from '../hooks/use-route';
import { type Drop, DropContext } from './drop-context';

/** Takes files that are dropped anywhere on the page, and opens the view that checks them. */
export function DropTarget({ children }: { children: ComponentChildren }): JSX.Element {
  const route = useRoute();
  const [given, setGiven] = useState<Omit<Drop, 'take' | 'agree'>>({ files: [], serial: 0, isAgreed: false });
  const [isOver, setOver] = useState(false);
  const take = (files: readonly File[]): void => {
    if (files.length === 0) return;
    setGiven(({ serial }) => ({ files, serial: serial + 1, isAgreed: false }));
    route.go({ view: 'lockfile' });
  };

  useLayoutEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void): void => {
      const listener = (event: DragEvent): void => {
        // Text that is dragged into the search box is none of our business.
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        handle(event);
      };
      addEventListener(type, listener, { signal: listening.signal });
    };
    on('dragover', () => setOver(true));
    on('dragleave', ({ relatedTarget }) => setOver(relatedTarget !== null));
    on('drop', ({ dataTransfer }) => {
      setOver(false);
      take([...(dataTransfer?.files ?? [])]);
    });
    return () => listening.abort();
  }, [route]);

  return (
    <DropContext.Provider value={{ ...given, take, agree: () => setGiven({ ...given, isAgreed: true }) }}>
      {children}
      {isOver && <div class="drop-hint">Drop a lockfile to check it</div>}
    </DropContext.Provider>
  );
}
