import type { Day } from '../domain/days';
import type { Checked } from '../domain/failure';
import type { Figures } from '../domain/figures';
import type { Flag } from '../domain/flags';
import type { ProjectFacts } from '../domain/project';
import type { ReleaseMark } from '../domain/release-marks';
import type { MarkedSeries } from '../domain/series';
import type { Span } from '../domain/span';
import type { Trend } from '../domain/trend';
import type { PackageAnswer } from './package';

export interface CountedPackage {
  name: string;
  /** The days before this one are unknown: not asked for, not here yet, or failed. */
  since: Day;
  series: MarkedSeries;
  figures: Figures;
  /** Null while the year before is unknown. */
  yearOnYear: Trend | null;
}

/** A name in neither list could not be loaded. */
export interface DownloadHistory {
  /** All end on the same day. */
  counted: CountedPackage[];
  /** The names that npm has no counts for. */
  uncounted: string[];
}

/** A part is null while it loads, and for a package that does not exist. */
export interface ComparedPackage {
  asked: string;
  found: Checked<PackageAnswer>;
  advisories: Checked<Flag[]> | null;
  project: Checked<ProjectFacts> | null;
}

export interface HistoryQuestions {
  /** The last year comes first, and then all that the span needs. */
  downloadHistory: { params: { names: string[]; span: Span }; answer: DownloadHistory };
  /** Needs the full packument. */
  releaseMarks: { params: { name: string }; answer: ReleaseMark[] };
  /** The latest release of each. Each update holds the rows that changed in it. */
  comparedPackages: { params: { names: string[] }; answer: ComparedPackage[] };
}
