import { vi } from 'vitest';
import { FailureError } from '@/utils/domain/failure/failure';
import { ask } from '@/utils/protocol/ask';
import { fakeServices } from './fake-services';

/** Sends a page's questions to the real handlers. The test must call `vi.mock('@/utils/protocol/ask')`. */
export function askHandlers(replyTo: Parameters<typeof fakeServices>[0]) {
  const services = fakeServices(replyTo);
  vi.mocked(ask).mockImplementation(async (question, params, options) => {
    const update = await services.ask(question, params, options?.attachments);
    options?.onUpdate?.(update);
    if (update.data === undefined) throw new FailureError(update.failure);
    return update.data;
  });
  return services;
}
