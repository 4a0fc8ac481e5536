import browser, { type Omnibox } from 'webextension-polyfill';
import { describeFailure } from '@/utils/domain/failure';
import { parseQuery, type Query } from '@/utils/domain/query';
import { packageQuery } from '@/utils/domain/query-text';
import { storedSettings } from '@/utils/store/settings';
import { readStored } from '@/utils/store/stored';
import { answer } from '../answer';
import { type Backend, Reader } from '../reader';
import { destinationOf } from './destination';
import { describe, type Suggestion } from './markup';
import { complete, lookUp, MOST_SUGGESTIONS } from './suggestions';

const TYPING_PAUSE = 250;
const FORMAT = import.meta.env.FIREFOX ? 'text' : 'xml';

type Suggest = (results: Omnibox.SuggestResult[]) => void;

export function startOmnibox(backend: Backend): void {
  let typing = new AbortController();
  setFirstLine({ kind: 'home' });

  browser.omnibox.onInputChanged.addListener((text, suggest) => {
    typing.abort();
    typing = new AbortController();
    void offer(backend, text, suggest, typing.signal);
  });
  browser.omnibox.onInputCancelled.addListener(() => typing.abort());
  browser.omnibox.onInputEntered.addListener((text, disposition) => {
    typing.abort();
    void open(backend, text, disposition);
  });
}

async function offer(backend: Backend, text: string, suggest: Suggest, signal: AbortSignal): Promise<void> {
  const query = parseQuery(text);
  const show = (suggestions: Suggestion[]): void => {
    if (signal.aborted) return;
    const results = suggestions.slice(0, MOST_SUGGESTIONS).map((suggestion) => ({
      // Browsers hide a suggestion that equals the typed text. The parser takes no notice of the space.
      content:
        suggestion.query === text.trim() ? suggestion.query.replace(/^(pkg:|@)/, '$1 ') : suggestion.query,
      description: describe(suggestion, FORMAT),
    }));
    suggest(results);
  };

  setFirstLine(query);
  const completed = await complete(query);
  if (completed.length > 0) show(completed);
  await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE));
  if (signal.aborted) return;

  await answer(
    backend,
    (reader) => lookUp(reader, query),
    { recheck: false, signal },
    ({ data, failure }) => {
      if (data?.length) show(data);
      else if (failure)
        show([{ query: `${text} `, title: describeFailure(failure), details: [] }, ...completed]);
    },
  );
}

function setFirstLine(query: Query): void {
  const description = describe({ title: actionOf(query), details: [] }, FORMAT);
  void browser.omnibox.setDefaultSuggestion({ description });
}

function actionOf(query: Query): string {
  switch (query.kind) {
    case 'home':
      return 'Type a package, @user, “a vs b” or words to search for';
    case 'package':
      return `Open ${packageQuery(query.name, query.version).replace('pkg:', '')}`;
    case 'owner':
      return `List the packages of @${query.name}`;
    case 'compare':
      return `Compare ${query.names.join(', ')}`;
    case 'repository':
      return `Show what ${query.owner}/${query.repo} publishes`;
    case 'search':
      return `Search npm for “${query.text}”`;
    case 'invalid':
      return query.reason;
  }
}

async function open(
  backend: Backend,
  text: string,
  disposition: Omnibox.OnInputEnteredDisposition,
): Promise<void> {
  const reader = new Reader(backend, {
    acceptsOld: true,
    recheck: false,
    signal: new AbortController().signal,
  });
  const url = await destinationOf(reader, text, (await readStored(storedSettings)).omniboxTarget);
  if (disposition === 'currentTab') await browser.tabs.update({ url });
  else await browser.tabs.create({ url, active: disposition === 'newForegroundTab' });
}
