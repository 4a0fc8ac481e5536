import type { Failure } from '@/utils/domain/failure/failure';
import type { ParamsOf, Question } from './questions';

/** A page opens one port for each question, and closes it to cancel the question. */
export const PORT_NAME = 'packglance';

export interface QuestionMessage<Q extends Question> {
  question: Q;
  params: ParamsOf<Q>;
  /** The user asked to try again, so a cached "not found" does not count. */
  recheck: boolean;
  /** The page stands for a private window, although its tab does not say so. */
  isPrivate?: boolean;
}

/** A long text, or a piece of one, sent on the question's port before the question. The background confirms each. */
export interface AttachmentMessage {
  /** Which of the question's attachments the piece belongs to. */
  attachment: number;
  text: string | Blob;
}

export const ATTACHMENT_RECEIVED = 'received';
/** Before Chrome 148 a port carries only JSON, in which a blob arrives empty. */
export const BLOB_LOST = 'blob-lost';

/** The background sends any number of these. The last has `done`. */
export interface Update<T> {
  data?: T;
  /** Without `data`, why there is none. With it, why the data is old or incomplete. */
  failure?: Failure;
  /** When the oldest part of `data` was fetched, if it is out of date. Until `done`, it is being refreshed. */
  staleSince?: number;
  done: boolean;
}

/** The most rows that one question may name. */
export const MOST_ROWS = 1000;
