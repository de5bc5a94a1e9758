import { resolve } from 'node:path';
import { z } from 'zod';
import { displayName } from '../../core/customer.ts';
import { InputError } from '../../core/findings.ts';
import type { Grid } from '../../core/grid/model.ts';
import { withDefaultRatings } from '../../core/grid/ratings.ts';
import { carryCustomers, addMissingCustomers } from '../../core/grid/replace.ts';
import { sumOf } from '../../core/numbers.ts';
import { customersOfLoads } from '../formats/grid/customers.ts';
import type { GridImport, GridLoad } from '../formats/grid/types.ts';
import { GRID_EXPORT_FORMATS, writeGridFile } from '../formats/grid/write.ts';
import { customersPart, gridPart, metersPart, namePart, settingsPart } from '../store/parts.ts';
import type { Project } from '../store/project.ts';
import { handler } from './handler.ts';
import type { Session } from './session.ts';

/** Its `loads` are those that can become customers. */
export interface GridPreview extends Omit<GridImport, 'elements' | 'meters' | 'customers' | 'timeZone'> {
  /** What becomes of the open project's grid and customers; `null` if it has no grid. */
  replaces: { buses: number; keptCustomers: number; displacedCustomers: string[] } | null;
}

export interface GridImportResult {
  buses: number;
  branches: number;
  addedCustomers: number;
  meters: number;
  /** The names of those whose bus is gone. They stay in the project, with no bus. */
  displacedCustomers: string[];
}

const filesSchema = z.object({
  paths: z.array(z.string().min(1)).min(1),
  joinWithinM: z.number().nonnegative().optional(),
});

const importSchema = filesSchema.extend({
  /** A bus's id, in place of the file's own grid connection. */
  connection: z.string().optional(),
  loadsAsCustomers: z.boolean().default(false),
  /** Profiles come as meters, and bring their customers with them. */
  profiles: z.boolean().default(false),
  defaultRatings: z
    .object({ lineCurrentA: z.number().positive().optional(), otherKva: z.number().positive().optional() })
    .default({}),
});

function read(
  { paths, joinWithinM }: z.output<typeof filesSchema>,
  profiles: boolean,
  session: Session,
): Promise<GridImport> {
  const options = { joinWithinM, profiles, allowUnknownCables: true };
  return session.jobs.run('gridImport', 'Reading the grid', ({ signal }) =>
    session.pool.run('grids.read', { paths, options }, { signal }),
  );
}

function replacement(project: Project, grid: Grid): GridPreview['replaces'] {
  const before = project.get(gridPart);
  if (before.buses.length === 0) return null;
  const { customers, displaced } = carryCustomers(project.get(customersPart), before, grid);
  return {
    buses: before.buses.length,
    keptCustomers: customers.filter(({ busId }) => busId !== null).length,
    displacedCustomers: displaced.map(displayName),
  };
}

function store(
  imported: GridImport,
  choices: z.output<typeof importSchema>,
  project: Project,
): GridImportResult {
  const { connection = imported.grid.connection } = choices;
  if (connection !== null && !imported.grid.buses.some(({ id }) => id === connection)) {
    throw new InputError(`The grid has no bus "${connection}".`, { file: imported.file });
  }
  const grid = { ...withDefaultRatings(imported.grid, choices.defaultRatings), connection };
  const { meters = [], timeZone } = imported;
  const carried = carryCustomers(project.get(customersPart), project.get(gridPart), grid);
  const fromFile = imported.customers ?? (choices.loadsAsCustomers ? customersOfLoads(imported.loads) : []);
  const customers = addMissingCustomers(carried.customers, fromFile);
  project.edit('Import a grid', (draft) => {
    draft.set(gridPart, grid);
    draft.set(customersPart, customers);
    if (meters.length === 0) return;
    const replaced = new Set(meters.map(({ id }) => id));
    const others = draft.get(metersPart).filter(({ id }) => !replaced.has(id));
    draft.set(metersPart, [...others, ...meters.map((series) => project.series.add(series))]);
    if (timeZone && others.length === 0) draft.set(settingsPart, { ...draft.get(settingsPart), timeZone });
  });
  return {
    buses: grid.buses.length,
    branches: grid.branches.length,
    addedCustomers: customers.length - carried.customers.length,
    meters: meters.length,
    displacedCustomers: carried.displaced.map(displayName),
  };
}

/** Each customer who has a bus, at their mean net power over their readings. */
function customerLoads(project: Project): GridLoad[] {
  const busIds = new Set(project.get(gridPart).buses.map(({ id }) => id));
  const meanKw = new Map(
    project.get(metersPart).map((meter) => {
      const hours = ((meter.count - meter.missingIntervals) * meter.intervalMinutes) / 60;
      return [meter.id, hours > 0 ? (meter.totalImportKwh - meter.totalExportKwh) / hours : 0];
    }),
  );
  return project.get(customersPart).flatMap(({ id, name, busId, meterIds }): GridLoad[] => {
    const kw = sumOf(meterIds, (meterId) => meanKw.get(meterId) ?? 0);
    return busId !== null && busIds.has(busId)
      ? [{ id, name, busId, kw, kind: kw < 0 ? 'generator' : 'load' }]
      : [];
  });
}

export const gridFileHandlers = {
  'gridFiles.preview': handler(filesSchema, async (input, session): Promise<GridPreview> => {
    const { format, formatTitle, file, grid, findings, loads, hasProfiles } = await read(
      input,
      false,
      session,
    );
    return {
      ...{ format, formatTitle, file, grid, findings, hasProfiles },
      loads: loads.filter(({ kind }) => kind !== 'equipment'),
      replaces: session.hasProject ? replacement(session.project, grid) : null,
    };
  }),

  'gridFiles.import': handler(importSchema, async (input, session) => {
    const { project } = session;
    return store(await read(input, input.profiles, session), input, project);
  }),

  /** Without a format, the ending of the name decides. Returns notes on what the format cannot hold. */
  'gridFiles.export': handler(
    z.object({ path: z.string().min(1), format: z.enum(GRID_EXPORT_FORMATS).optional() }),
    async ({ path, format }, { project }) => {
      if (resolve(path) === project.path)
        throw new InputError('This is the open project. Choose another name.', { file: path });
      const content = {
        grid: project.get(gridPart),
        loads: customerLoads(project),
        name: project.get(namePart),
      };
      return { findings: await writeGridFile(path, content, format) };
    },
  ),
};
