import { type ComponentChildren, h } from 'preact';
import { imageSource, linkTarget, type ReadmeOwner } from '@/utils/domain/readme/addresses';
import { withEmoji } from '@/utils/domain/readme/emoji';
import { Icon } from '../ui/Icon';
import { CodeBlock } from './CodeBlock';
import type { Outline } from './outline';
import { ReadmeImage } from './ReadmeImage';
import { PLAIN_ATTRIBUTES } from './sanitise';
import type { ReadmeWorker } from './worker';

/** What the slices of one README share. */
export interface ReadmeContext {
  owner: ReadmeOwner;
  outline: Outline;
  worker: ReadmeWorker;
  /** The address of every image met so far. */
  images: Set<string>;
}

type Rebuild = (element: Element, context: ReadmeContext) => ComponentChildren;

const ALERT = /^\s*\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i;

/** Rebuilds the sanitised DOM as Preact nodes, so that only the attributes named here reach the page. */
export function contentsOf(parent: Node, context: ReadmeContext): ComponentChildren[] {
  return [...parent.childNodes].map((node) =>
    node instanceof Element ? (SPECIAL[node.localName] ?? plain)(node, context) : textOf(node),
  );
}

/** Emoji come in only here, because a heading's anchor is made from its shortcodes, as on GitHub. */
function textOf(node: Node): string {
  const text = node.textContent ?? '';
  return node.parentElement?.closest('code, pre, tt, samp') ? text : withEmoji(text);
}

function copied(element: Element, names: string[]): Record<string, string> {
  const attributes = [...element.attributes].filter(({ name }) => names.includes(name));
  // `open` and `reversed` have an empty value. Preact sets them as DOM properties, where that means false.
  return Object.fromEntries(
    attributes.map(({ name, value }) => [name, value || (/^(open|reversed)$/.test(name) ? name : '')]),
  );
}

function attributesOf(element: Element, { outline }: ReadmeContext): Record<string, string | undefined> {
  const id = outline.claim(element.getAttribute('id') ?? element.getAttribute('name'));
  return { ...copied(element, PLAIN_ATTRIBUTES), id };
}

const as =
  (tag: string): Rebuild =>
  (element, context) =>
    h(tag, attributesOf(element, context), contentsOf(element, context));

const plain: Rebuild = (element, context) => as(element.localName)(element, context);

const hasName = (element: Element): boolean =>
  Boolean(element.textContent.trim() || element.querySelector('img[alt]:not([alt=""])'));

const link: Rebuild = (element, context) => {
  const href = linkTarget(element.getAttribute('href') ?? '', context.owner);
  const leadsNowhere = !href || (href.startsWith('#') && !context.outline.hasAnchors);
  if (leadsNowhere || !element.hasChildNodes()) return as('span')(element, context);
  return (
    <a
      {...attributesOf(element, context)}
      {...(!href.startsWith('#') && { target: '_blank', rel: 'noreferrer' })}
      href={href}
      aria-label={hasName(element) ? undefined : href}
    >
      {contentsOf(element, context)}
    </a>
  );
};

function imageAt(
  address: string,
  element: Element,
  context: ReadmeContext,
  theme?: string,
): ComponentChildren {
  const source = imageSource(address, context.owner);
  const alt = element.getAttribute('alt') ?? '';
  if (!source) return alt;
  context.images.add(source);
  return (
    <ReadmeImage
      source={source}
      alt={alt}
      theme={theme ?? /#gh-(light|dark)-mode-only$/.exec(source)?.[1]}
      attributes={copied(element, ['align', 'title', 'width', 'height'])}
    />
  );
}

const image: Rebuild = (element, context) => imageAt(element.getAttribute('src') ?? '', element, context);

/** Renders an image for each theme. A `<picture>` would follow the system's theme, and not our setting. */
const picture: Rebuild = (element, context) => {
  const fallback = element.querySelector('img');
  if (!fallback) return null;
  if (!element.querySelector('source[media*="color-scheme"]')) return image(fallback, context);
  return ['light', 'dark'].map((theme) => {
    const sources = element.querySelector(`source[media*="${theme}"]`)?.getAttribute('srcset');
    const address = sources?.split(/,?\s/)[0] ?? fallback.getAttribute('src') ?? '';
    return imageAt(address, fallback, context, theme);
  });
};

const heading: Rebuild = (element, context) => {
  if (!hasName(element)) return as('div')(element, context);
  const text = element.textContent;
  const { slug, level } = context.outline.heading(text, Number(element.localName[1]));
  const id = context.outline.claim(slug);
  const href = slug && context.outline.hasAnchors && linkTarget(`#${slug}`, context.owner);
  return (
    <div class="readme-heading" id={id}>
      {h(
        element.localName,
        { ...attributesOf(element, context), 'aria-level': level },
        contentsOf(element, context),
      )}
      {href && (
        <a class="readme-anchor" href={href} aria-label={`Link to ${text.trim()}`}>
          #
        </a>
      )}
    </div>
  );
};

const quote: Rebuild = (element, context) => {
  const opening = element.querySelector(':scope > p:first-child')?.firstChild;
  const [marker, written] = (opening instanceof Text && ALERT.exec(opening.data)) || [];
  if (!(opening instanceof Text && marker && written)) return plain(element, context);
  opening.deleteData(0, marker.length);
  if (!opening.data && opening.nextSibling?.nodeName === 'BR') opening.nextSibling.remove();
  const kind = written.toLowerCase();
  return (
    <div class={`readme-alert readme-alert-${kind}`} role="note">
      <p class="readme-alert-title">
        <Icon name={kind === 'warning' || kind === 'caution' ? 'warning' : 'info'} />
        {kind.replace(/^./, (first) => first.toUpperCase())}
      </p>
      {contentsOf(element, context)}
    </div>
  );
};

const code: Rebuild = (element, context) => (
  <CodeBlock code={element.textContent} language={element.getAttribute('lang')} worker={context.worker}>
    {contentsOf(element, context)}
  </CodeBlock>
);

const task: Rebuild = (element) => {
  if (element.getAttribute('type') !== 'checkbox') return null;
  const isDone = element.hasAttribute('checked');
  return <input type="checkbox" checked={isDone} disabled aria-label={isDone ? 'Done' : 'To do'} />;
};

const table: Rebuild = (element, context) => (
  // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls sideways
  <div class="readme-table" tabIndex={0}>
    {plain(element, context)}
  </div>
);

const SPECIAL: Record<string, Rebuild> = {
  ...Object.fromEntries([1, 2, 3, 4, 5, 6].map((rank) => [`h${rank}`, heading])),
  a: link,
  blockquote: quote,
  img: image,
  input: task,
  picture,
  pre: code,
  source: () => null,
  table,
  th: (element, context) => as(hasName(element) ? 'th' : 'td')(element, context),
};
