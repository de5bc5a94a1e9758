import { z } from 'zod';
import { InputError } from '../../core/findings.ts';
import { putCustomer, withoutMeters } from '../../core/readings/assign.ts';
import { clockOf } from '../../core/readings/clock.ts';
import { powerCurve, summariseDays } from '../../core/readings/days.ts';
import { mappingSchema } from '../../core/readings/mapping.ts';
import type { MeterSeries } from '../../core/readings/series.ts';
import {
  commitImport,
  importMappingsPart,
  previewImport,
  proposeAssignments,
  type StagedImport,
} from '../readings/import.ts';
import { giveProfiles, profileRequestSchema } from '../readings/profiles.ts';
import { customersPart, metersPart, settingsPart } from '../store/parts.ts';
import { handler } from './handler.ts';
import type { Session } from './session.ts';

const id = z.string().min(1);
const kind = z.enum(['gross', 'net']);
const importId = z.number().int();
const customerFile = z.string().nullable().default(null);
/** Meters of the project, or with `importId` of an import under way. */
const someMeters = z.object({ meterIds: z.array(id), importId: importId.optional() });

/** Only the latest reading of files is kept, since it may be large. */
const staging = (): { lastId: number; staged?: StagedImport; superseded?: AbortController } => ({
  lastId: 0,
});

function stagedImport(session: Session, wanted: number): StagedImport {
  const { staged } = session.service(staging);
  if (staged?.id === wanted && staged.project === session.project) return staged;
  throw new InputError('This import is out of date. Choose its files again.');
}

function readingsOf({ meterIds, importId }: z.output<typeof someMeters>, session: Session): MeterSeries[] {
  const { project } = session;
  const wanted = (meter: { id: string }): boolean => meterIds.includes(meter.id);
  if (importId !== undefined) return stagedImport(session, importId).meters.filter(wanted);
  return project
    .get(metersPart)
    .filter(wanted)
    .map((meter) => project.series.read(meter));
}

export const meterHandlers = {
  'meters.inspect': handler(
    z.object({
      paths: z.array(z.string().min(1)).min(1),
      /** By signature; each takes the place of what is remembered for its layout. */
      corrections: z.record(z.string(), mappingSchema).default({}),
      meterIds: z.record(z.string(), z.string()).default({}),
    }),
    ({ paths, meterIds, ...input }, session) =>
      session.jobs.run('readings', 'Reading meter files', async (job) => {
        const { project, pool } = session;
        const state = session.service(staging);
        state.superseded?.abort();
        state.superseded = new AbortController();
        state.staged = undefined;
        const signal = AbortSignal.any([job.signal, state.superseded.signal]);
        const corrections = { ...project.get(importMappingsPart), ...input.corrections };
        const options = { timeZone: project.get(settingsPart).timeZone, corrections, meterIds };
        const files = await pool.run(
          'meters.inspect',
          { paths, options },
          { signal, onProgress: job.progress },
        );
        state.staged = { ...files, id: ++state.lastId, project, corrections };
        return previewImport(state.staged, { ...job, signal });
      }),
  ),

  'meters.propose': handler(z.object({ importId, customerFile }), (input, session) =>
    proposeAssignments(stagedImport(session, input.importId), input.customerFile),
  ),

  'meters.import': handler(
    z.object({
      importId,
      customerFile,
      replace: z.boolean().default(false),
      adoptTimeZone: z.boolean().default(false),
      kinds: z.record(z.string(), kind).default({}),
      assignments: z.array(
        z.object({ meterId: id, customerId: id.nullable(), name: z.string(), busId: id.nullable() }),
      ),
    }),
    (choices, session) =>
      session.jobs.run('readings', 'Importing readings', async (job) => {
        await commitImport(stagedImport(session, choices.importId), choices, job);
      }),
  ),

  'meters.discardImport': handler(z.void(), (_, session) => {
    const state = session.service(staging);
    state.superseded?.abort();
    state.staged = undefined;
  }),

  'meters.days': handler(someMeters, (input, session) =>
    summariseDays(readingsOf(input, session), clockOf(session.project.get(settingsPart).timeZone)),
  ),

  'meters.curve': handler(
    someMeters.extend({ from: z.iso.date(), days: z.number().int().min(1).max(31) }),
    (input, session) =>
      powerCurve(
        readingsOf(input, session),
        input.from,
        input.days,
        clockOf(session.project.get(settingsPart).timeZone),
      ),
  ),

  'meters.edit': handler(
    z.array(z.object({ meterId: id, kind: kind.optional(), customerId: id.nullable().optional() })),
    (changes, { project }) =>
      project.edit('Edit meters', (draft) => {
        let [meters, customers] = [draft.get(metersPart), draft.get(customersPart)];
        for (const { meterId, kind, customerId } of changes) {
          if (!meters.some((meter) => meter.id === meterId))
            throw new InputError(`There is no meter "${meterId}".`);
          if (kind) meters = meters.map((meter) => (meter.id === meterId ? { ...meter, kind } : meter));
          if (customerId !== undefined) customers = withoutMeters(customers, [meterId]);
          if (!customerId) continue;
          const owner = customers.find((customer) => customer.id === customerId);
          if (!owner) throw new InputError(`There is no customer "${customerId}".`);
          customers = putCustomer(customers, { ...owner, meterIds: [...owner.meterIds, meterId] });
        }
        draft.set(metersPart, meters);
        draft.set(customersPart, customers);
      }),
  ),

  'meters.remove': handler(z.object({ meterIds: z.array(id) }), ({ meterIds }, { project }) =>
    project.edit('Delete meters', (draft) => {
      draft.set(
        metersPart,
        draft.get(metersPart).filter((meter) => !meterIds.includes(meter.id)),
      );
      draft.set(customersPart, withoutMeters(draft.get(customersPart), meterIds));
    }),
  ),

  'meters.addProfiles': handler(profileRequestSchema, (request, { project, pool, jobs }) =>
    jobs.run('profiles', 'Making synthetic profiles', (job) => giveProfiles(project, request, pool, job)),
  ),
};
