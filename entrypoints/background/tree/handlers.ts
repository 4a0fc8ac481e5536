import { idOf } from '@/utils/domain/tree/model';
import { type CheckedVersion, totalsOf, treeChecksOf, treeSummaryOf } from '@/utils/domain/tree/summary';
import type { PackageTree, TreeQuestions } from '@/utils/protocol/tree';
import { type Handlers, versionParams } from '../handler';
import { readRowFacts } from '../package/row-facts';
import { readTree } from './read-tree';

const REPORT_EVERY = 200;

export const treeHandlers: Handlers<TreeQuestions> = {
  installSize: {
    params: versionParams,
    fromSites: false,
    answer: (key, { reader, report }) =>
      withPacedReports(report, async (tell) => ({
        tree: totalsOf(await readTree(reader.at('soon'), key, (progress) => tell(() => ({ progress })))),
      })),
  },

  packageTree: {
    params: versionParams,
    fromSites: true,
    answer: (key, { reader, report }) =>
      withPacedReports(report, async (tell) => {
        const soon = reader.at('soon');
        const tree = await readTree(soon, key, (progress) => tell(() => ({ progress })));
        const summary = treeSummaryOf(tree);
        const checked = new Map<string, CheckedVersion>();
        const answer = (): { tree: PackageTree } => ({
          tree: { ...summary, ...treeChecksOf(tree, checked) },
        });
        const note: Parameters<typeof readRowFacts>[2] = (rows) => {
          for (const row of rows) if (row.release) checked.set(idOf(row.release), row);
          tell(answer);
        };
        const [, ...dependencies] = [...tree.nodes.keys()].map(({ release: { name, version } }) => ({
          name,
          version,
        }));
        note(await readRowFacts(soon, dependencies, note));
        return answer();
      }),
  },
};

/** A tree has thousands of steps, so only the last of each interval is worked out and sent. */
async function withPacedReports<T>(
  report: (partial: T) => void,
  work: (tell: (describe: () => T) => void) => Promise<T>,
): Promise<T> {
  let due: (() => T) | undefined;
  const timer = setInterval(() => {
    if (due) report(due());
    due = undefined;
  }, REPORT_EVERY);
  try {
    return await work((describe) => {
      due = describe;
    });
  } finally {
    clearInterval(timer);
  }
}
