import { posix } from 'node:path';
import { InputError } from '../../../../core/findings.ts';
import type { Branch } from '../../../../core/grid/model.ts';
import { flag, notNegative, positive, rating, required } from '../cells.ts';
import type { GridDraft } from '../draft.ts';
import type { GridFile } from '../files.ts';
import { couldBeDegrees, localProjection, positionsToMetres } from '../positions.ts';
import type { GridReader } from '../reader.ts';
import { equivalentTransformer, fromShortCircuit, withTap, type Nameplate } from '../transformers.ts';
import { addLoads } from './loads.ts';
import { idOf, recordsOf, typeFinder } from './tables.ts';

const GRID_TABLE = /(^|\/)(Node|Line|Transformer|Switch|Load|RES|ExternalNet|Coordinates)\.csv$/i;

function addBuses(entry: GridFile, draft: GridDraft): void {
  const points = new Map(
    recordsOf(entry, 'Coordinates', ['id', 'x', 'y']).flatMap((record) => {
      const [x, y] = [record.number('x'), record.number('y')];
      return x === null || y === null ? [] : [[record.text('id'), { x, y }]];
    }),
  );
  const project = couldBeDegrees([...points.values()]) ? localProjection([...points.values()]) : null;
  for (const record of recordsOf(entry, 'Node', ['id', 'vmR'], ['coordID'])) {
    const point = points.get(record.text('coordID'));
    const position = point ? (project?.(point) ?? point) : null;
    draft.addBus({ id: idOf(record), voltageKv: positive(record, 'vmR'), position }, record.place);
  }
}

function addLines(entry: GridFile, draft: GridDraft): void {
  const typeOf = typeFinder(entry, 'LineType', ['x', 'iMax']);
  const dcTypes = new Set(recordsOf(entry, 'DCLineType', ['id']).map(idOf));
  for (const record of recordsOf(entry, 'Line', ['id', 'nodeA', 'nodeB', 'type', 'length'])) {
    const id = idOf(record);
    if (dcTypes.has(record.text('type'))) {
      draft.warn('DC lines are left out:', id, record.place);
      continue;
    }
    const type = typeOf(record);
    const line: Branch = {
      kind: 'line',
      id,
      name: id,
      from: draft.busIn(record, 'nodeA').id,
      to: draft.busIn(record, 'nodeB').id,
      inService: true,
      lengthM: notNegative(record, 'length') * 1000,
      xOhmPerKm: required(type, 'x'),
      maxCurrentA: rating(type, 'iMax'),
      parallel: 1,
      cable: record.text('type'),
    };
    draft.addBranch(line, record.place);
    draft.report(line, 'line');
  }
}

function addTransformers(entry: GridFile, draft: GridDraft): void {
  const typeOf = typeFinder(
    entry,
    'TransformerType',
    ['sR', 'vmHV', 'vmLV', 'vmImp'],
    ['va0', 'pCu', 'pFe', 'iNoLoad', 'tapside', 'dVm', 'dVa', 'tapNeutr'],
  );
  for (const record of recordsOf(entry, 'Transformer', ['id', 'nodeHV', 'nodeLV', 'type'], ['tappos'])) {
    const type = typeOf(record);
    const ratingKva = positive(type, 'sR') * 1000;
    const plate: Nameplate = {
      high: { bus: draft.busIn(record, 'nodeHV'), voltageKv: positive(type, 'vmHV') },
      low: { bus: draft.busIn(record, 'nodeLV'), voltageKv: positive(type, 'vmLV') },
      ratingKva,
      impedance: fromShortCircuit(
        required(type, 'vmImp'),
        (100 * (type.number('pCu') ?? 0)) / ratingKva,
        type.place,
      ),
      shiftDegrees: type.number('va0') ?? 0,
      core: {
        lossShare: (type.number('pFe') ?? 0) / ratingKva,
        currentShare: (type.number('iNoLoad') ?? 0) / 100,
      },
    };
    const neutral = type.number('tapNeutr') ?? 0;
    const tapped = withTap(plate, {
      side: type.text('tapside').toUpperCase() === 'LV' ? 'low' : 'high',
      steps: (record.number('tappos') ?? neutral) - neutral,
      stepPercent: type.number('dVm') ?? 0,
      stepDegrees: type.number('dVa') ?? 0,
    });
    const id = idOf(record);
    const branch = equivalentTransformer(
      { id, name: id, inService: true, type: record.text('type') },
      tapped,
    );
    draft.addBranch(branch, record.place);
    draft.report(branch, 'trafo');
  }
  const [threeWindings] = recordsOf(entry, 'Transformer3W', ['id']);
  if (threeWindings) {
    const message =
      'Three-winding transformers are not read from SimBench. Save the grid as pandapower JSON.';
    throw new InputError(message, threeWindings.place);
  }
}

function addSwitches(entry: GridFile, draft: GridDraft): void {
  for (const record of recordsOf(entry, 'Switch', ['id', 'nodeA', 'nodeB', 'cond'])) {
    const id = idOf(record);
    const ends = { from: draft.busIn(record, 'nodeA').id, to: draft.busIn(record, 'nodeB').id };
    const closed = flag(record, 'cond', true);
    draft.addBranch({ kind: 'switch', id, name: id, ...ends, inService: true, closed }, record.place);
  }
}

function addSources(entry: GridFile, draft: GridDraft): void {
  const angles = new Map(
    recordsOf(entry, 'Node', ['id'], ['vaSetp']).map((record) => [
      record.text('id'),
      record.number('vaSetp'),
    ]),
  );
  const sources = ['ExternalNet', 'PowerPlant', 'RES'].flatMap((table) =>
    recordsOf(entry, table, ['id', 'node'], ['calc_type']).flatMap((record) => {
      const type = record.text('calc_type').toLowerCase() || (table === 'ExternalNet' ? 'vavm' : 'pq');
      if (type === 'vavm') return [draft.busIn(record, 'node')];
      if (table === 'ExternalNet')
        draft.warn('External nets of fixed power are left out:', idOf(record), record.place);
      return [];
    }),
  );
  draft.setSources(sources.map((bus) => ({ bus, angleDegrees: angles.get(bus.id) })));
}

export const simbenchReader: GridReader = {
  format: 'simbench',
  title: 'SimBench',
  recognises: (file, head) =>
    GRID_TABLE.test(file.path) && /volt.?Lvl|vmR|loadingMax|pLoad|pRES\b/i.test(head.slice(0, 1000)),
  mainFiles: (files) => [...new Map(files.map((file) => [posix.dirname(file.path), file])).values()],
  read(entry, draft, options) {
    for (const needed of ['Node.csv', 'Line.csv', 'LineType.csv']) {
      if (entry.neighbour(needed)) continue;
      throw new InputError(`${needed} is missing. Choose the whole SimBench folder or its ZIP.`, {
        file: draft.file,
      });
    }
    addBuses(entry, draft);
    addLines(entry, draft);
    addTransformers(entry, draft);
    addSwitches(entry, draft);
    addSources(entry, draft);
    addLoads(entry, draft, options);
    positionsToMetres(draft.grid);
    for (const ignored of ['Shunt', 'Measurement', 'StudyCases', 'NodePFResult']) {
      if (entry.neighbour(`${ignored}.csv`)) draft.note('These files are ignored:', `${ignored}.csv`);
    }
  },
};
