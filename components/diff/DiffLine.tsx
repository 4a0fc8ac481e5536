import type { ComponentChildren, JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import {
  changedSpan,
  type Piece,
  piecesOf,
  type TextSpan,
  type Token,
} from '@/utils/domain/diff/line-pieces';
import { firstWindow, windowOf } from '@/utils/domain/diff/line-window';
import type { Run } from '@/utils/domain/diff/lines';
import { plural } from '@/utils/lib/format';

const CHARACTERS_A_STEP = 20_000;
const SIGNS = { same: ' ', added: '+', removed: '−' } as const;

interface Props {
  kind: Run[0];
  /** Line numbers from 0. Undefined leaves the column out. */
  before: number | null | undefined;
  after: number | null;
  text: string;
  /** The line that it replaces, or that replaces it. */
  counterpart: string | undefined;
  tokens: Token[] | undefined;
}

/** One line as text nodes alone. Whatever could not be seen in it is spelled out. */
export function DiffLine({ kind, before, after, text, counterpart, tokens }: Props): JSX.Element {
  const changed = useMemo(() => (counterpart === undefined ? null : changedSpan(text, counterpart)), []);
  const [[start, end], setWindow] = useState<TextSpan>(() => firstWindow(text, changed?.[0] ?? 0));

  return useMemo(() => {
    // A line that differs throughout needs no emphasis beyond its colour.
    const isPartly = changed && text.slice(0, changed[0]).trim().length + text.length - changed[1] > 1;
    const emphasis: TextSpan | undefined = isPartly ? [changed[0] - start, changed[1] - start] : undefined;
    const more = (count: number, from: number, to: number): ComponentChildren =>
      count > 0 && (
        <button type="button" class="diff-more" onClick={() => setWindow(windowOf(text, from, to))}>
          {plural(count, 'more character')}
        </button>
      );
    return (
      <div class={`diff-line diff-line-${kind}`}>
        {before !== undefined && <span class="diff-number" data-number={before === null ? '' : before + 1} />}
        <span class="diff-number" data-number={after === null ? '' : after + 1} />
        <span class="diff-sign">{SIGNS[kind]}</span>
        <code>
          {more(start, start - CHARACTERS_A_STEP, end)}
          {piecesOf(text.slice(start, end), start === 0 ? tokens : [], emphasis).map(drawPiece)}
          {more(text.length - end, start, end + CHARACTERS_A_STEP)}
        </code>
      </div>
    );
  }, [start, end, tokens]);
}

function drawPiece({ text, style, isChanged, isStandIn }: Piece): ComponentChildren {
  if (isStandIn) return <span class="diff-unseen">{text}</span>;
  // The syntax colours are too pale for the stronger background.
  const name = isChanged ? 'diff-differs' : style;
  return name ? <span class={name}>{text}</span> : text;
}
