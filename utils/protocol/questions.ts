import type { AboutQuestions } from './about';
import type { CompareQuestions } from './compare';
import type { DependentsQuestions } from './dependents';
import type { DiffQuestions } from './diff';
import type { DiscoverQuestions } from './discover';
import type { DownloadQuestions } from './downloads';
import type { HealthQuestions } from './health';
import type { ImportExportQuestions } from './import-export';
import type { LockfileQuestions } from './lockfile';
import type { ManifestQuestions } from './manifest';
import type { OwnerQuestions } from './owner';
import type { PackageQuestions } from './package';
import type { PullQuestions } from './pull';
import type { QueryQuestions } from './query';
import type { ReadmeQuestions } from './readme';
import type { ReleaseNotesQuestions } from './release-notes';
import type { RepositoryQuestions } from './repository';
import type { SearchQuestions } from './search';
import type { SettingsQuestions } from './settings';
import type { TreeQuestions } from './tree';
import type { VersionQuestions } from './versions';
import type { WatchlistQuestions } from './watchlist';

/** Everything that a page may ask the background. Each entry has its `params` and its `answer`, as plain JSON. */
export interface Questions
  extends AboutQuestions,
    TreeQuestions,
    LockfileQuestions,
    DependentsQuestions,
    DiffQuestions,
    DiscoverQuestions,
    DownloadQuestions,
    HealthQuestions,
    CompareQuestions,
    OwnerQuestions,
    PackageQuestions,
    SettingsQuestions,
    PullQuestions,
    ReadmeQuestions,
    ReleaseNotesQuestions,
    RepositoryQuestions,
    SearchQuestions,
    VersionQuestions,
    ManifestQuestions,
    ImportExportQuestions,
    QueryQuestions,
    WatchlistQuestions {}

export type Question = keyof Questions;
export type ParamsOf<Q extends Question> = Questions[Q]['params'];
export type AnswerTo<Q extends Question> = Questions[Q]['answer'];
