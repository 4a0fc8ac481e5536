export const SERVICE_NAMES = {
  registry: 'The npm registry',
  search: 'npm search',
  downloads: 'npm’s download service',
  osv: 'OSV',
  depsDev: 'deps.dev',
  jsDelivr: 'jsDelivr',
  ecosystems: 'ecosyste.ms',
  github: 'GitHub',
  extension: 'Packglance',
} as const;

export type Service = keyof typeof SERVICE_NAMES;

export type FailureKind =
  | 'not-found'
  | 'rate-limited'
  | 'offline'
  | 'service-fault'
  | 'unreadable'
  /** The reply is larger than the size limit for that request. */
  | 'too-large'
  /** The user turned that service off. */
  | 'disabled'
  /** Packglance itself failed or refused. `detail` is the whole message. */
  | 'internal';

/** An error as plain data, so that it can cross from the background to a page. */
export interface Failure {
  kind: FailureKind;
  service: Service;
  detail?: string;
  status?: number;
  /** The earliest time at which asking again makes sense. */
  retryAt?: number;
}

/** The outcome of one part of a job, which may fail without failing the other parts. */
export type Result<T> = { ok: true; value: T } | { ok: false; failure: Failure };

export class FailureError extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(describeFailure(failure));
    this.failure = failure;
  }
}

export function internalFailure(detail: string): Failure {
  return { kind: 'internal', service: 'extension', detail };
}

export function failureOf(error: unknown): Failure {
  if (error instanceof FailureError) return error.failure;
  // A widget shows the message to the site, and in Firefox the address of our files identifies the user.
  const cause = String(error instanceof Error ? error.message : error).replace(
    /moz-extension:\/\/[\w-]+/g,
    '',
  );
  return internalFailure(`Packglance hit an error: ${cause}`);
}

const PERMANENT: readonly FailureKind[] = ['disabled', 'internal', 'not-found', 'too-large'];

/** Whether asking again later may help. */
export function isTransient({ kind }: Failure): boolean {
  return !PERMANENT.includes(kind);
}

export function describeFailure({ kind, service, detail }: Failure): string {
  const who = SERVICE_NAMES[service];
  const why = detail ? ` (${detail})` : '';
  switch (kind) {
    case 'not-found':
      return `${who} has no record of this.`;
    case 'rate-limited':
      return `Rate limited: ${who.replace(/^The/, 'the')} asks for a pause.`;
    case 'offline':
      return `${who} cannot be reached. You may be offline.`;
    case 'service-fault':
      return `${who} failed${why}.`;
    case 'unreadable':
    case 'too-large':
      return `${who} sent a reply that cannot be read${why}.`;
    case 'disabled':
      return `${who} is turned off in Settings.`;
    case 'internal':
      return detail ?? 'Packglance hit an error.';
  }
}

/** The reply, or null for "not found". */
export async function orNull<T>(reply: Promise<T>): Promise<T | null> {
  try {
    return await reply;
  } catch (error) {
    if (error instanceof FailureError && error.failure.kind === 'not-found') return null;
    throw error;
  }
}
