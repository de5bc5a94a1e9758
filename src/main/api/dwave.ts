import { join } from 'node:path';
import { z } from 'zod';
import { preferencesSchema } from '../dwave/account/account.ts';
import { Dwave } from '../dwave/service.ts';
import { handler } from './handler.ts';
import type { Session } from './session.ts';

const createDwave = ({ dataFolder, pool }: Session): Dwave =>
  new Dwave({ folder: join(dataFolder, 'dwave'), pool });

export const dwaveOf = (session: Session): Dwave => session.service(createDwave);

export const dwaveHandlers = {
  'dwave.account': handler(z.void(), (_, session) => dwaveOf(session).account.status()),
  'dwave.signIn': handler(z.object({ token: z.string() }), ({ token }, session) =>
    dwaveOf(session).signIn(token),
  ),
  'dwave.signOut': handler(z.void(), (_, session) => dwaveOf(session).account.removeToken()),
  'dwave.regions': handler(z.void(), (_, session) => dwaveOf(session).regions()),
  'dwave.offer': handler(z.void(), (_, session) => dwaveOf(session).offer()),
  'dwave.savePreferences': handler(preferencesSchema, (preferences, session) =>
    dwaveOf(session).account.savePreferences(preferences),
  ),
};
