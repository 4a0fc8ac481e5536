import { tooManyRequests } from './rate-limit.ts';
import { type Reply, text } from './service.ts';

/** A number is that status with an HTML body. */
export type Fault = number | 'hang' | 'drop' | 'cut-off' | 'wrong-shape' | 'empty';

/** What becomes of a good reply. `hang` and `drop` leave it whole, since they act on its delivery. */
export function spoil(reply: Reply, fault: Fault | undefined): Reply {
  if (fault === 429) return tooManyRequests();
  if (typeof fault === 'number') {
    const error = text(`<!doctype html><title>Error ${fault}</title>`, fault, 'text/html');
    return { ...error, headers: { ...reply.headers, ...error.headers } };
  }
  if (fault === 'cut-off') return { ...reply, status: 200, body: reply.body.slice(0, reply.body.length / 2) };
  if (fault === 'wrong-shape') return { ...reply, status: 200, body: '[{"unexpected":true},7]' };
  if (fault === 'empty') return { ...reply, status: 200, body: '' };
  return reply;
}
