import { type ComponentChildren, Fragment, type JSX } from 'preact';
import { useCallback, useEffect, useState } from 'preact/hooks';
import { isTrustedImageHost, type ReadmeOwner } from '@/utils/domain/readme/addresses';
import { decodeLeniently } from '@/utils/domain/sites/npm-pages';
import { plural } from '@/utils/lib/format';
import { unique } from '@/utils/lib/lists';
import { storedSettings } from '@/utils/store/settings';
import { useStored } from '../hooks/use-stored';
import { contentsOf, type ReadmeContext } from './elements';
import { Outline } from './outline';
import { ReadmeNotice, TextSkeleton, UnformattedReadme } from './parts';
import { ImagePermission } from './ReadmeImage';
import { sanitiseReadme } from './sanitise';
import { ReadmeWorker } from './worker';

const HOSTS_NAMED = 3;
/** Later slices, which only a very long README has, are laid out when they come into view. */
const SLICES_LAID_OUT = 6;

/** For a text that is one of several on a page, as the notes of a release are. */
export interface Excerpt {
  /** The texts share it, and whoever made it stops it. */
  worker: ReadmeWorker;
  /** The level of the heading that the text stands under. */
  levelsAbove: number;
  loadsImages: boolean;
}

interface Props {
  text: string;
  owner: ReadmeOwner;
  excerpt?: Excerpt;
}

interface Formatted {
  slices: ComponentChildren[];
  images: string[];
  isWhole: boolean;
}

export function Markdown({ text, owner, excerpt }: Props): JSX.Element {
  const formatted = useFormatted(text, owner, excerpt);
  const loadsImages = excerpt?.loadsImages ?? true;
  const services = useStored(storedSettings)?.services;
  const [released, setReleased] = useState<ReadonlySet<string>>(new Set());
  const mayLoad = useCallback(
    (source: string) =>
      loadsImages &&
      (released.has(source) || (services !== undefined && isTrustedImageHost(source, services))),
    [loadsImages, released, services],
  );

  if (formatted === 'failed') {
    const why = excerpt ? 'This text could not be formatted' : 'This README is too complex to format';
    return <UnformattedReadme text={text} why={why} />;
  }
  if (!formatted || !services) return <TextSkeleton />;
  const held = formatted.images.filter((source) => !mayLoad(source));
  return (
    <>
      {loadsImages && held.length > 0 && (
        <HeldImages held={held} onLoad={() => setReleased(new Set([...released, ...held]))} />
      )}
      <div class="readme" data-readme aria-busy={!formatted.isWhole}>
        <ImagePermission.Provider value={mayLoad}>{formatted.slices}</ImagePermission.Provider>
      </div>
    </>
  );
}

function HeldImages({ held, onLoad }: { held: string[]; onLoad(): void }): JSX.Element {
  const hosts = unique(held.map((source) => new URL(source).host));
  const others = hosts.length - HOSTS_NAMED;
  const action = (
    <button type="button" class="button" onClick={onLoad}>
      Load images
    </button>
  );
  return (
    <ReadmeNotice action={action}>
      {plural(held.length, 'image')} not loaded, since that would tell{' '}
      {hosts.slice(0, HOSTS_NAMED).join(', ')}
      {others > 0 && ` and ${plural(others, 'other host')}`} of your visit.
    </ReadmeNotice>
  );
}

/** Renders the README one slice per task, so that a long one does not block the main thread. */
function useFormatted(
  text: string,
  owner: ReadmeOwner,
  excerpt: Excerpt | undefined,
): Formatted | 'failed' | undefined {
  const [formatted, setFormatted] = useState<Formatted | 'failed'>();

  useEffect(() => {
    const worker = excerpt?.worker ?? new ReadmeWorker();
    const outline = new Outline(excerpt?.levelsAbove, !excerpt);
    const context: ReadmeContext = { owner, worker, outline, images: new Set() };
    let isWanted = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const show = (shown: ComponentChildren[], [html = '', ...rest]: string[]): void => {
      const contents = contentsOf(sanitiseReadme(html), context);
      const slice = shown.length < SLICES_LAID_OUT ? contents : <div class="readme-far">{contents}</div>;
      const slices = [...shown, <Fragment key={shown.length}>{slice}</Fragment>];
      setFormatted({ slices, images: [...context.images], isWhole: rest.length === 0 });
      if (rest.length > 0) timer = setTimeout(() => show(slices, rest));
    };
    void worker.run<'markdown'>({ markdown: text }).then((html) => {
      if (!isWanted) return;
      if (html) show([], html);
      else setFormatted('failed');
    });
    return () => {
      isWanted = false;
      clearTimeout(timer);
      if (!excerpt) worker.stop();
    };
  }, [text]);

  // The browser tried to scroll to the URL's fragment before the README was rendered.
  const isWhole = !excerpt && formatted !== 'failed' && formatted?.isWhole;
  useEffect(() => {
    if (isWhole) document.getElementById(decodeLeniently(location.hash.slice(1)))?.scrollIntoView();
  }, [isWhole]);

  return formatted;
}
