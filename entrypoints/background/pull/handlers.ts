import * as v from 'valibot';
import { FailureError } from '@/utils/domain/failure/failure';
import { LOCKFILE_NAMES } from '@/utils/domain/lockfile/file-names';
import { membershipIn } from '@/utils/domain/manifest/membership';
import { MANIFEST_FILES, MEMBERSHIP_FILES } from '@/utils/domain/manifest/membership-files';
import { compareProject } from '@/utils/domain/pull/compare-project';
import type { PullFiles } from '@/utils/domain/pull/files';
import type { ProjectFiles } from '@/utils/domain/pull/project-files';
import { isPlainPath } from '@/utils/domain/sites/github-pages';
import type { PullQuestions } from '@/utils/protocol/pull';
import { comparedFiles, pullFiles } from '@/utils/sources/github-pull';
import { popularNames } from '@/utils/sources/popular-names';
import { REGISTRY } from '@/utils/sources/registry';
import { readManyFindings } from '../advisories/findings';
import { type Handlers, packageNameParam, versionParams, versionSpecParam } from '../handler';
import { foundFilesParam } from '../manifest/params';
import { repositoryParams } from '../repository/params';
import { listHandlers } from './lists';
import { readPullReleases } from './releases';

const projectFiles = v.object({
  folder: v.string(),
  lockfileFolder: v.string(),
  lockfile: v.nullable(v.object({ name: v.picklist(LOCKFILE_NAMES), content: v.number() })),
  manifests: v.array(v.object({ folder: v.string(), name: v.picklist(MANIFEST_FILES), text: v.string() })),
  settings: foundFilesParam,
});

function withText({ lockfile, ...rest }: ProjectFiles<number>, attachments: readonly string[]): ProjectFiles {
  return { ...rest, lockfile: lockfile && { ...lockfile, content: attachments[lockfile.content] ?? '' } };
}

function found(files: PullFiles | null): PullFiles {
  if (!files) throw new FailureError({ kind: 'not-found', service: 'github' });
  return files;
}

export const pullHandlers: Handlers<PullQuestions> = {
  ...listHandlers,

  pullFiles: {
    params: v.intersect([repositoryParams, v.object({ number: v.pipe(v.number(), v.safeInteger()) })]),
    fromSites: true,
    answer: async (pull, { reader }) => found(await reader.read(pullFiles, pull)),
  },

  comparedFiles: {
    params: v.intersect([repositoryParams, v.object({ range: v.pipe(v.string(), v.check(isPlainPath)) })]),
    fromSites: true,
    answer: async (range, { reader }) => found(await reader.read(comparedFiles, range)),
  },

  pullChanges: {
    params: v.object({ before: projectFiles, after: projectFiles }),
    fromSites: true,
    async answer({ before, after }, { attachments }) {
      const project = { before: withText(before, attachments), after: withText(after, attachments) };
      return compareProject(project, { registry: REGISTRY, popular: await popularNames() });
    },
  },

  pullWorkspaces: {
    params: v.record(v.picklist(MEMBERSHIP_FILES), v.string()),
    fromSites: true,
    answer: async (texts) => membershipIn(texts),
  },

  pullReleases: {
    params: v.object({
      wanted: v.array(
        v.object({
          name: packageNameParam,
          spec: versionSpecParam,
          needsDate: v.boolean(),
          isSuspect: v.optional(v.boolean()),
        }),
      ),
    }),
    fromSites: true,
    answer: ({ wanted }, { reader, report }) => readPullReleases(reader.at('soon'), wanted, report),
  },

  pullFindings: {
    params: v.object({ versions: v.array(versionParams) }),
    fromSites: true,
    async answer({ versions }, { reader }) {
      const findings = await readManyFindings(reader, versions);
      return versions.map((asked, index) => ({ ...asked, findings: findings[index] ?? [] }));
    },
  },
};
