import type { Omnibox } from 'webextension-polyfill';
import { describeFailure } from '@/utils/domain/failure';
import { parseQuery } from '@/utils/domain/query';
import { answer } from '../answer';
import type { Backend } from '../reader';
import { describe, type Suggestion } from './markup';
import { complete, lookUp, MOST_SUGGESTIONS } from './suggestions';

const TYPING_PAUSE = 250;
const BARE_IN_FIREFOX = 2;

export interface Keystroke {
  backend: Backend;
  browser: 'chrome' | 'firefox';
  text: string;
  suggest(results: Omnibox.SuggestResult[]): void;
  /** Aborts with the next keystroke. */
  signal: AbortSignal;
}

/**
 * Popular names at once, and after a pause in the typing, suggestions with their figures. In Chrome each list
 * replaces the last. Firefox adds it underneath, so there a name is offered only once.
 */
export async function offer({ backend, browser, text, suggest, signal }: Keystroke): Promise<void> {
  const query = parseQuery(text);
  const onScreen = new Set<string>();
  const show = (suggestions: Suggestion[]): void => {
    if (browser === 'chrome') onScreen.clear();
    const added = suggestions
      .filter((line) => !onScreen.has(line.query))
      .slice(0, MOST_SUGGESTIONS - onScreen.size);
    if (signal.aborted || added.length === 0) return;
    for (const line of added) onScreen.add(line.query);
    suggest(
      added.map((line) => ({
        // Browsers hide a suggestion that equals the typed text. The parser takes no notice of the quotes.
        content: line.query === text.trim() ? `"${line.query}"` : line.query,
        description: describe(line, browser === 'chrome' ? 'xml' : 'text'),
      })),
    );
  };
  const message = (title: string): Suggestion => ({ query: text.trim(), title, details: [] });

  if (query.kind === 'invalid') return show([message(query.reason)]);
  const completed = await complete(query);
  // A name that is typed in full needs no completing, and in Firefox could never get its figures afterwards.
  const isComplete = completed[0]?.title === ('name' in query ? query.name : text.trim());
  show(browser === 'chrome' ? completed : completed.slice(0, isComplete ? 0 : BARE_IN_FIREFOX));

  await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE));
  if (signal.aborted) return;
  await answer(
    backend,
    (reader) => lookUp(reader, query),
    { recheck: false, signal },
    ({ data, failure }) => {
      if (data?.length) show(data);
      else if (failure) show([message(describeFailure(failure)), ...completed]);
    },
  );
}
