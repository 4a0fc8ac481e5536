import { useEffect, useState } from 'preact/hooks';
import { languageOf } from '@/utils/domain/diff/file-kinds';
import { type Token, tokensByLine } from '@/utils/domain/diff/line-pieces';
import { SHORT_LINE } from '@/utils/domain/diff/line-window';
import { ReadmeWorker } from '../readme/worker';

/** So far down a file, colours come from reading it from its top. Below, a comment's start may be missed. */
const READ_FROM_TOP = 3000;

let shared: ReadmeWorker | undefined;
let users = 0;

/** The colours of the shown lines of one version, by their numbers from 0. Lines show plain until they come. */
export function useColours(
  path: string,
  lines: readonly string[],
  shown: readonly number[],
): Map<number, Token[]> {
  const [colours, setColours] = useState(new Map<number, Token[]>());
  // All open files share one worker. It ends with the last of them, so one that gave up is not kept for good.
  useEffect(() => {
    users++;
    return () => {
      if (--users > 0) return;
      shared?.stop();
      shared = undefined;
    };
  }, []);

  useEffect(() => {
    const wanted = shown.filter((at) => !colours.has(at));
    const last = wanted.at(-1);
    if (last === undefined) return;
    const read = last < READ_FROM_TOP ? Array.from({ length: last + 1 }, (_, at) => at) : wanted;
    const code = read.map((at) => lines[at]?.slice(0, SHORT_LINE)).join('\n');
    let isWanted = true;
    shared ??= new ReadmeWorker();
    void shared.run<'highlight'>({ code, language: languageOf(path, lines[0] ?? '') }).then((html) => {
      if (!html || !isWanted) return;
      const tokens = tokensByLine(html);
      const found = wanted.map((at, index) => [at, tokens[read === wanted ? index : at] ?? []] as const);
      setColours((known) => new Map([...known, ...found]));
    });
    return () => {
      isWanted = false;
    };
  }, [shown.length]);
  return colours;
}
