import { z } from 'zod';
import { InputError } from '../../core/findings.ts';
import { eraseCustomer } from '../erasure/erase.ts';
import { isErased, peopleIn } from '../erasure/people.ts';
import { handler } from './handler.ts';

export const erasureHandlers = {
  /** Also those who have left the customer table. */
  'erasure.people': handler(z.void(), (_, { project }) =>
    peopleIn(project).filter((person) => !isErased(person)),
  ),

  'erasure.erase': handler(z.object({ customerId: z.string() }), async ({ customerId }, session) => {
    // A job under way could write the old details back.
    if (session.jobs.list().length > 0)
      throw new InputError('Other work is under way. Wait for it, or cancel it first.');
    try {
      return await session.jobs.run('erase', 'Erasing personal details', (job) =>
        eraseCustomer(session.project, customerId, session.pool, job),
      );
    } finally {
      session.changed();
    }
  }),
};
