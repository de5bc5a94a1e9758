import type { Point } from '../../../../core/grid/geometry.ts';
import { isZip, openTables } from '../../table/index.ts';
import { flag, positive } from '../cells.ts';
import type { GridDraft } from '../draft.ts';
import { positionsToMetres } from '../positions.ts';
import type { GridReader } from '../reader.ts';
import { addBranches } from './branches.ts';
import { excelFrames, jsonFrames, type FrameRow, type Frames } from './frames.ts';
import { addLoads, LOAD_TABLES } from './loads.ts';

const READ_TABLES = new Set([
  ...['bus', 'line', 'trafo', 'trafo3w', 'impedance', 'switch', 'ext_grid', 'dcline'],
  ...Object.keys(LOAD_TABLES),
]);
const CONDUCTING_TABLES = new Set(['tcsc', 'vsc', 'b2b_vsc', 'line_dc']);
const BOOKKEEPING = /^_|geodata$|std_types$|^(dtypes|parameters|user_pf_options)$/;

/** A position is a nicety, so one that cannot be read is only left out. */
function pointOf(x: unknown, y: unknown): Point | null {
  const point = { x: Number.parseFloat(`${x}`), y: Number.parseFloat(`${y}`) };
  return Math.abs(point.x) + Math.abs(point.y) < 1e9 ? point : null;
}

function geoPoint(row: FrameRow): Point | null {
  const geo = row.value('geo') ?? '';
  const [, x, y] = /coordinates[^[]{0,9}\[([^,\]]+),([^,\]]+)/.exec(JSON.stringify(geo).slice(0, 300)) ?? [];
  return pointOf(x, y);
}

function readNet(frames: Frames, draft: GridDraft): void {
  const geodata = new Map(
    frames.rows('bus_geodata').map((row) => [row.index, pointOf(row.text('x'), row.text('y'))]),
  );
  for (const row of frames.rows('bus')) {
    const bus = {
      id: String(row.index),
      name: row.text('name'),
      voltageKv: positive(row, 'vn_kv'),
      inService: flag(row, 'in_service', true),
      position: geoPoint(row) ?? geodata.get(row.index) ?? null,
    };
    draft.addBus(bus, row.place);
  }
  addBranches(frames, draft);
  addLoads(frames, draft);
  draft.setSources(
    [...frames.rows('ext_grid'), ...frames.rows('gen').filter((row) => flag(row, 'slack', false))]
      .filter((row) => flag(row, 'in_service', true))
      .map((row) => ({ bus: draft.busIn(row, 'bus'), angleDegrees: row.number('va_degree') })),
  );
  positionsToMetres(draft.grid);

  for (const name of frames.names) {
    if (name.startsWith('res_')) draft.note('The results stored in the file are ignored.');
    else if (CONDUCTING_TABLES.has(name))
      draft.warn('These tables are ignored, though they carry power:', name);
    else if (!READ_TABLES.has(name) && !BOOKKEEPING.test(name)) draft.note('These tables are ignored:', name);
  }
}

export const pandapowerJsonReader: GridReader = {
  format: 'pandapower-json',
  title: 'pandapower JSON',
  recognises: (_file, head) => /^\s*["{]/.test(head) && /pandapowerNet|\\?"bus\\?"\s*:\s*["{]/.test(head),
  read: (file, draft) => readNet(jsonFrames(file), draft),
};

export const pandapowerExcelReader: GridReader = {
  format: 'pandapower-excel',
  title: 'pandapower workbook',
  recognises(file) {
    const sheets = isZip(file) ? openTables(file).map(({ sheet }) => sheet?.trim().toLowerCase()) : [];
    return sheets.includes('bus') && ['line', 'trafo', 'ext_grid'].some((name) => sheets.includes(name));
  },
  read: (file, draft) => readNet(excelFrames(file), draft),
};
