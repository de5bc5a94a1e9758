import { toCsv, type CsvValue } from '../../../core/csv.ts';
import { displayName } from '../../../core/customer.ts';
import { InputError, listNames, throwIfErrors, type Finding } from '../../../core/findings.ts';
import { checkStructure } from '../../../core/grid/checks.ts';
import type { Branch, Grid } from '../../../core/grid/model.ts';
import { writeFileAtomically } from '../../atomic-file.ts';
import { busLabels } from './bus-labels.ts';
import type { LineTableColumn } from './line-table.ts';
import { toPandapowerJson } from './pandapower/write.ts';
import type { GridLoad } from './types.ts';

export const GRID_EXPORT_FORMATS = ['pandapower', 'csv'] as const;
export type GridExportFormat = (typeof GRID_EXPORT_FORMATS)[number];

type TableRow = Partial<Record<LineTableColumn, CsvValue>>;

const unless = <Value>(usual: Value, value: Value): Value | null => (value === usual ? null : value);

function figuresOf(branch: Branch): TableRow {
  switch (branch.kind) {
    case 'line':
      return {
        length_m: branch.lengthM,
        x_ohm_per_km: branch.xOhmPerKm,
        // An empty cell would be filled from the cable type.
        max_current_a: branch.maxCurrentA ?? 0,
        cable: branch.cable,
        parallel: unless(1, branch.parallel),
      };
    case 'transformer':
      return {
        cable: branch.type,
        parallel: unless(1, branch.parallel),
        rating_kva: branch.ratingKva ?? 0,
        x_percent: branch.xPercent,
        ratio: unless(1, branch.ratio),
        shift_degrees: branch.shiftDegrees,
      };
    case 'impedance':
      return {
        x_ohm: branch.xOhm,
        rating_kva: branch.ratingKva,
        shift_degrees: unless(0, branch.shiftDegrees),
      };
    case 'switch':
      return { closed: branch.closed };
  }
}

function toLineTable(grid: Grid): string {
  const buses = new Map(grid.buses.map((bus) => [bus.id, bus]));
  const labels = busLabels(grid.buses);
  const rows = grid.branches.map((branch, at): TableRow => {
    const [from, to] = [buses.get(branch.from), buses.get(branch.to)];
    const namesConnection = at === 0 && grid.connection !== null && grid.connection !== branch.from;
    return {
      id: branch.id,
      name: unless(branch.id, displayName(branch)),
      kind: unless('line', branch.kind),
      from: labels.get(branch.from),
      to: labels.get(branch.to),
      length_m: null,
      ...figuresOf(branch),
      in_service: unless(true, branch.inService && from?.inService && to?.inService),
      voltage_kv: from?.voltageKv,
      to_voltage_kv: unless(branch.kind === 'transformer' ? undefined : from?.voltageKv, to?.voltageKv),
      ...{
        from_x: from?.position?.x,
        from_y: from?.position?.y,
        to_x: to?.position?.x,
        to_y: to?.position?.y,
      },
      connection: namesConnection ? labels.get(grid.connection ?? '') : null,
    };
  });
  const columns = [...new Set(rows.flatMap((row) => Object.keys(row) as LineTableColumn[]))].filter(
    (column) => column === 'length_m' || rows.some((row) => row[column] != null),
  );
  return toCsv([columns, ...rows.map((row) => columns.map((column) => row[column]))], {
    byteOrderMark: true,
  });
}

function lossesInTable(grid: Grid): string[] {
  const ends = new Set(grid.branches.flatMap(({ from, to }) => [from, to]));
  const lonely = grid.buses.filter(({ id }) => !ends.has(id));
  if (ends.size === 0 || lonely.some(({ id }) => id === grid.connection)) {
    throw new InputError(
      'A table of lines needs a line at the grid connection. Export as pandapower JSON instead.',
    );
  }
  return [
    'A table of lines holds no loads or customers.',
    ...(lonely.length > 0 ? [`Buses with no line are left out: ${listNames(lonely.map(displayName))}.`] : []),
    ...(grid.connection === null
      ? ["There is no grid connection; the table's first bus will be read as one."]
      : []),
  ];
}

export function exportFormatOf(path: string): GridExportFormat {
  if (/\.json$/i.test(path)) return 'pandapower';
  if (/\.csv$/i.test(path)) return 'csv';
  throw new InputError('The name must end in .json for pandapower, or in .csv for a table of lines.', {
    file: path,
  });
}

/** Returns notes on what the format cannot hold. */
export async function writeGridFile(
  path: string,
  { grid, loads, name }: { grid: Grid; loads: GridLoad[]; name: string },
  format: GridExportFormat = exportFormatOf(path),
): Promise<Finding[]> {
  if (grid.buses.length === 0) throw new InputError('There is no grid to export yet.');
  throwIfErrors(checkStructure(grid));
  const notes =
    format === 'csv'
      ? lossesInTable(grid)
      : ['Resistances are not kept, so this net is for DC power flow (rundcpp) and not for AC studies.'];
  await writeFileAtomically(path, format === 'csv' ? toLineTable(grid) : toPandapowerJson(grid, loads, name));
  return notes.map((message) => ({ severity: 'note', message }));
}
