import type { Questions } from '@/utils/protocol/questions';
import { aboutHandlers } from './about/handlers';
import { compareHandlers } from './compare/handlers';
import { dependentsHandlers } from './dependents/handlers';
import { diffHandlers } from './diff/handlers';
import { discoverHandlers } from './discover/handlers';
import { downloadHandlers } from './downloads/handlers';
import type { Handlers } from './handler';
import { healthHandlers } from './health/handlers';
import { importExportHandlers } from './import-export/handlers';
import { lockfileHandlers } from './lockfile/handlers';
import { manifestHandlers } from './manifest/handlers';
import { ownerHandlers } from './owner/handlers';
import { packageHandlers } from './package/handlers';
import { pullHandlers } from './pull/handlers';
import { queryHandlers } from './query/handlers';
import { readmeHandlers } from './readme/handlers';
import { releaseNotesHandlers } from './release-notes/handlers';
import { repositoryHandlers } from './repository/handlers';
import { searchHandlers } from './search/handlers';
import { settingsHandlers } from './settings/handlers';
import { treeHandlers } from './tree/handlers';
import { versionHandlers } from './versions/handlers';
import { watchlistHandlers } from './watchlist/handlers';

export const handlers: Handlers<Questions> = {
  ...aboutHandlers,
  ...treeHandlers,
  ...lockfileHandlers,
  ...dependentsHandlers,
  ...diffHandlers,
  ...discoverHandlers,
  ...downloadHandlers,
  ...healthHandlers,
  ...compareHandlers,
  ...ownerHandlers,
  ...packageHandlers,
  ...settingsHandlers,
  ...pullHandlers,
  ...readmeHandlers,
  ...releaseNotesHandlers,
  ...repositoryHandlers,
  ...searchHandlers,
  ...versionHandlers,
  ...manifestHandlers,
  ...importExportHandlers,
  ...queryHandlers,
  ...watchlistHandlers,
};
