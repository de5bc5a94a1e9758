import { InputError } from '../../../../core/findings.ts';
import { emptySeries, Quality, type MeterSeries, type Timeline } from '../../../../core/readings/series.ts';
import type { TableRecord } from '../../table/index.ts';
import { required } from '../cells.ts';
import { customersOfLoads } from '../customers.ts';
import type { GridDraft } from '../draft.ts';
import type { GridFile } from '../files.ts';
import type { GridLoad, GridReadOptions } from '../types.ts';
import { readProfiles, SIMBENCH_ZONE } from './profiles.ts';
import { idOf, recordsOf } from './tables.ts';

const MAX_PROFILED_LOADS = 2000;

const LOAD_TABLES = [
  { table: 'Load', power: 'pLoad', kind: 'load', suffix: '_pload' },
  { table: 'RES', power: 'pRES', kind: 'generator', suffix: '' },
  { table: 'PowerPlant', power: 'pPP', kind: 'generator', suffix: '' },
  { table: 'Storage', power: 'pStor', kind: 'storage', suffix: '' },
] as const;

interface ProfiledLoads {
  profileFile: string;
  members: { load: GridLoad; column: string; record: TableRecord<'profile'> }[];
}

function meterOf(load: GridLoad, factors: Float64Array, timeline: Timeline, source: string): MeterSeries {
  const series = emptySeries(timeline, Quality.measured);
  const fullKwh = (load.kw * timeline.intervalMinutes) / 60;
  for (let interval = 0; interval < timeline.count; interval++) {
    const kwh = fullKwh * factors[interval];
    if (kwh > 0) series.importKwh[interval] = kwh;
    else if (kwh < 0) series.exportKwh[interval] = -kwh;
  }
  return { ...series, id: load.id, kind: 'gross', source };
}

function readMeters(entry: GridFile, groups: ProfiledLoads[], draft: GridDraft): MeterSeries[] {
  if (groups.flatMap(({ members }) => members).length > MAX_PROFILED_LOADS) {
    throw new InputError('This grid has profiles for more than the limit of 2,000 meters.', {
      file: draft.file,
    });
  }
  let first: (Timeline & { file: string }) | undefined;
  return groups.flatMap(({ profileFile, members }) => {
    const file = entry.neighbour(profileFile);
    if (!file)
      throw new InputError(`${profileFile} is missing, though other profiles are here.`, {
        file: draft.file,
      });
    const profiles = readProfiles(file, [...new Set(members.map(({ column }) => column))]);
    const reference = (first ??= { ...profiles, file: profileFile });
    if ((['startMs', 'intervalMinutes', 'count'] as const).some((key) => profiles[key] !== reference[key])) {
      const message = `These profiles do not cover the same time as ${reference.file}. Is one of the two cut short?`;
      throw new InputError(message, { file: file.name });
    }
    return members.map(({ load, column, record }) => {
      const factors = profiles.factors.get(column);
      if (!factors) throw record.error('profile', `is not in ${profileFile}`);
      return meterOf(load, factors, profiles, profileFile);
    });
  });
}

export function addLoads(entry: GridFile, draft: GridDraft, options: GridReadOptions): void {
  const groups = LOAD_TABLES.map(({ table, power, kind, suffix }): ProfiledLoads => {
    const members = recordsOf(entry, table, ['id', 'node', power], ['profile', 'calc_type'])
      .filter((record) => record.text('calc_type').toLowerCase() !== 'vavm')
      .map((record) => {
        const id = idOf(record);
        const kw = (kind === 'generator' ? -1000 : 1000) * required(record, power);
        const load = { id, name: id, busId: draft.busIn(record, 'node').id, kind, kw };
        draft.addLoad(load, record.place);
        return { load, column: record.text('profile') + suffix, record };
      });
    return { profileFile: `${table}Profile.csv`, members };
  }).filter(({ members }) => members.length > 0);

  const hasProfiles = groups.some(({ profileFile }) => entry.neighbour(profileFile));
  draft.profiles = { hasProfiles };
  if (!hasProfiles || options.profiles === false) return;
  const meters = readMeters(entry, groups, draft);
  const customers = customersOfLoads(draft.loads).map((customer) => ({
    ...customer,
    meterIds: [customer.id],
  }));
  draft.profiles = { hasProfiles, meters, customers, timeZone: SIMBENCH_ZONE };
}
