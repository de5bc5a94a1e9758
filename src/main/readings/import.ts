// An import of readings into a project, from its preview to the one edit that stores it.
import { displayName, type Customer } from '../../core/customer.ts';
import { InputError, type Finding } from '../../core/findings.ts';
import {
  applyAssignments,
  suggestAssignments,
  withoutMeters,
  type Assignment,
} from '../../core/readings/assign.ts';
import { commonTimeline, type Overlap } from '../../core/readings/channel.ts';
import type { Mapping, TableReport } from '../../core/readings/mapping.ts';
import { mergeReadings } from '../../core/readings/merge.ts';
import type { Meter, MeterKind, MeterSeries } from '../../core/readings/series.ts';
import { meterTotals, type MeterTotals } from '../../core/readings/totals.ts';
import type { MeterFiles } from '../formats/meters/index.ts';
import { IntervalBudget, MAX_METERS, tooManyMeters } from '../formats/meters/limits.ts';
import { breathe, type Job } from '../jobs/job.ts';
import type { Part } from '../store/documents.ts';
import { customersPart, gridPart, metersPart, settingsPart } from '../store/parts.ts';
import type { Project } from '../store/project.ts';
import { readCustomersInto } from './customer-file.ts';

/** The user's corrections, by the signature of the layout that they were made for. */
export const importMappingsPart: Part<Record<string, Mapping>> = { name: 'importMappings', empty: {} };

/** Files that have been read, and wait for the user's word. */
export interface StagedImport extends MeterFiles {
  id: number;
  project: Project;
  corrections: Record<string, Mapping>;
}

export interface IncomingMeter extends MeterTotals {
  /** How it meets the readings that the project has for this meter, if it has any. */
  overlap: Overlap | null;
}

export interface ImportPreview {
  importId: number;
  tables: TableReport[];
  findings: Finding[];
  meters: IncomingMeter[];
  /** The zone that the files keep, if it is not the project's. */
  otherTimeZone: string | null;
  /** Those in force, remembered ones included. */
  corrections: Record<string, Mapping>;
}

export interface ImportChoices {
  replace: boolean;
  /** Makes the files' zone the project's. */
  adoptTimeZone: boolean;
  customerFile: string | null;
  assignments: Assignment[];
  kinds: Record<string, MeterKind>;
}

async function eachMerged<T>(
  { project, meters }: StagedImport,
  replace: boolean,
  job: Job,
  use: (incoming: MeterSeries, merged: ReturnType<typeof mergeReadings> | null) => T,
): Promise<T[]> {
  const stored = new Map(project.get(metersPart).map((meter) => [meter.id, meter]));
  const results: T[] = [];
  for (const incoming of meters) {
    await breathe(job);
    job.progress(results.length / meters.length, 'Comparing with stored readings');
    const known = stored.get(incoming.id);
    const real = known && known.syntheticIntervals === 0;
    if (real) IntervalBudget.check(commonTimeline([known, incoming]), { file: incoming.source });
    results.push(use(incoming, real ? mergeReadings(project.series.read(known), incoming, replace) : null));
  }
  return results;
}

export async function previewImport(staged: StagedImport, job: Job): Promise<ImportPreview> {
  const { id, tables, findings, corrections, otherTimeZone, project } = staged;
  const kinds = new Map(project.get(metersPart).map((meter) => [meter.id, meter.kind]));
  const meters = await eachMerged(staged, false, job, (incoming, merged): IncomingMeter => {
    // A file with one direction cannot show that the meter is gross.
    const kind = (merged && kinds.get(incoming.id)) || incoming.kind;
    return { ...meterTotals(incoming), kind, overlap: merged?.overlap ?? null };
  });
  return { importId: id, tables, findings, meters, otherTimeZone, corrections };
}

export interface AssignmentProposal {
  assignments: Assignment[];
  customers: {
    id: string;
    name: string;
    label: string;
    busId: string | null;
    hasReadings: boolean;
    synthetic: boolean;
  }[];
  findings: Finding[];
}

export async function proposeAssignments(
  staged: StagedImport,
  customerFile: string | null,
): Promise<AssignmentProposal> {
  const { project, meters, owners } = staged;
  const { customers, findings } = await readCustomersInto(project, customerFile);
  const stored = new Map(project.get(metersPart).map((meter) => [meter.id, meter.syntheticIntervals > 0]));
  return {
    assignments: suggestAssignments(
      meters.map(({ id }) => id),
      owners,
      customers,
      project.get(gridPart).buses,
    ),
    customers: customers.map((customer) => ({
      id: customer.id,
      name: customer.name,
      label: displayName(customer),
      busId: customer.busId,
      hasReadings: customer.meterIds.some((id) => stored.get(id) === false),
      synthetic: customer.meterIds.some((id) => stored.get(id)),
    })),
    findings,
  };
}

/** A customer's synthetic profiles give way to real readings of the same direction, or both would count. */
function supersededProfiles(
  customers: Customer[],
  meters: Map<string, Meter>,
  imported: Set<string>,
): string[] {
  return customers.flatMap(({ meterIds }) => {
    const own = meterIds.flatMap((id) => meters.get(id) ?? []);
    const covered = (key: 'totalImportKwh' | 'totalExportKwh', profile: Meter): boolean =>
      profile[key] > 0 && own.some((meter) => imported.has(meter.id) && meter[key] > 0);
    return own
      .filter(
        (meter) =>
          meter.syntheticIntervals > 0 &&
          (covered('totalImportKwh', meter) || covered('totalExportKwh', meter)),
      )
      .map(({ id }) => id);
  });
}

export async function commitImport(staged: StagedImport, choices: ImportChoices, job: Job): Promise<void> {
  const { project, tables, corrections } = staged;
  const errors = tables.flatMap(({ file, errors, questions }) => [
    ...errors,
    ...questions.map(({ message }): Finding => ({ severity: 'error', message, file })),
  ]);
  if (errors.length > 0) throw new InputError(errors);
  const before = project.get(metersPart);
  const merged = await eachMerged(
    staged,
    choices.replace,
    job,
    (incoming, result) => result?.meter ?? incoming,
  );
  const { customers } = await readCustomersInto(project, choices.customerFile);
  const imported = new Set(merged.map(({ id }) => id));
  const busIds = new Set(project.get(gridPart).buses.map(({ id }) => id));
  if (JSON.stringify(before) !== JSON.stringify(project.get(metersPart))) {
    throw new InputError('The project’s readings changed in the meantime. Import again.');
  }
  for (const { meterId, busId } of choices.assignments) {
    if (!imported.has(meterId)) throw new InputError(`These files have no meter "${meterId}".`);
    if (busId !== null && !busIds.has(busId)) throw new InputError(`The grid has no bus "${busId}".`);
  }

  project.edit('Import readings', (draft) => {
    const meters = new Map(before.map((meter) => [meter.id, meter]));
    for (const meter of merged) {
      const kind = Object.hasOwn(choices.kinds, meter.id) ? choices.kinds[meter.id] : meter.kind;
      meters.set(meter.id, project.series.add({ ...meter, kind }));
    }
    if (meters.size > MAX_METERS) throw tooManyMeters();
    const assigned = applyAssignments(customers, choices.assignments);
    const superseded = supersededProfiles(assigned, meters, imported);
    for (const id of superseded) meters.delete(id);
    if (choices.adoptTimeZone && staged.otherTimeZone) {
      draft.set(settingsPart, { ...draft.get(settingsPart), timeZone: staged.otherTimeZone });
    }
    draft.set(metersPart, [...meters.values()]);
    draft.set(customersPart, withoutMeters(assigned, superseded));
    draft.set(
      importMappingsPart,
      Object.fromEntries(Object.entries(corrections).filter(([, one]) => Object.keys(one).length > 0)),
    );
  });
}
