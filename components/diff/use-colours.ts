import { useEffect, useState } from 'preact/hooks';
import { languageOf } from '@/utils/domain/diff/file-kinds';
import { type Token, tokensByLine } from '@/utils/domain/diff/line-pieces';
import { sum } from '@/utils/lib/lists';
import { ReadmeWorker } from '../readme/worker';

/** So many characters into a file, it is read from its top. Further down, a comment's start may be missed. */
const READ_FROM_TOP = 100_000;
/** A longer line is generated, and its thousands of colours would hold up the page. */
const LONGEST_COLOURED = 500;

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
    const top = lines.slice(0, last + 1);
    const isFromTop = sum(top.map((line) => line.length + 1)) < READ_FROM_TOP;
    const code = (isFromTop ? top : wanted.map((at) => lines[at] ?? ''))
      .map((line) => (line.length > LONGEST_COLOURED ? '' : line))
      .join('\n');
    let isWanted = true;
    shared ??= new ReadmeWorker();
    void shared.run<'highlight'>({ code, language: languageOf(path, lines[0] ?? '') }).then((html) => {
      if (!html || !isWanted) return;
      const tokens = tokensByLine(html);
      const found = wanted.map((at, index) => [at, tokens[isFromTop ? at : index] ?? []] as const);
      setColours((known) => new Map([...known, ...found]));
    });
    return () => {
      isWanted = false;
    };
  }, [shown.length]);
  return colours;
}
