import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hasShared, shared } from '../../../../test/support/files.ts';
import { flowOfFile } from './flow.ts';
import { readGridFile } from './index.ts';

const answers = (hasShared ? readdirSync(shared('grids/expected')) : []).map((name) =>
  JSON.parse(readFileSync(shared('grids/expected', name), 'utf8')),
);

function expectFlows(imported, branches) {
  const byKey = (rows) => Object.fromEntries(rows.map((row) => [`${row.element} ${row.index}`, row]));
  const mw = (value) => expect.closeTo(value, 7);
  const expected = branches.map(({ element, index, name, from_bus, to_bus, p_from_mw, ...star }) => ({
    ...{ element, index, name, fromBus: from_bus, toBus: to_bus, pFromMw: mw(p_from_mw) },
    ...('mv_bus' in star && { mvBus: star.mv_bus, pMvMw: mw(star.p_mv_mw), pLvMw: mw(star.p_lv_mw) }),
  }));
  const flow = flowOfFile(imported);
  expect(flow.branches).toHaveLength(branches.length);
  expect(byKey(flow.branches)).toMatchObject(byKey(expected));
}

describe.skipIf(!hasShared)("public grids give pandapower's flows", () => {
  test.for(answers)('$file', async ({ file, branches }) => {
    expectFlows(await readGridFile(shared('grids', file), { profiles: false }), branches);
  });

  test.for(answers.filter((answer) => answer.meshed_variant))('$file, meshed', async (answer) => {
    const imported = await readGridFile(shared('grids', answer.file));
    for (const branch of imported.grid.branches) Object.assign(branch, { inService: true, closed: true });
    expectFlows(imported, answer.meshed_variant.branches);
  });

  test('SimBench profiles become meters', async () => {
    const { file, profiles } = answers.find((answer) => answer.profiles);
    const imported = await readGridFile(shared('grids', file));
    const meters = new Map(imported.meters.map((meter) => [meter.id, meter]));
    const netKwh = (id) => meters.get(id).importKwh.map((kwh, at) => kwh - meters.get(id).exportKwh[at]);
    const totalMwh = (id) => netKwh(id).reduce((sum, kwh) => sum + kwh) / 1000;
    expect(imported.customers).toHaveLength(17);
    expect(imported.meters[0]).toMatchObject({
      startMs: Date.parse('2016-01-01T00:00+01:00'),
      count: profiles.steps,
    });
    for (const [id, mwh] of Object.entries(profiles.annual_load_mwh))
      expect(totalMwh(id)).toBeCloseTo(mwh, 7);
    for (const [id, mwh] of Object.entries(profiles.annual_generation_mwh))
      expect(-totalMwh(id)).toBeCloseTo(mwh, 7);
    for (const { step, branches } of profiles.snapshots) {
      const loads = imported.loads.map((load) => ({ ...load, kw: netKwh(load.id)[step] * 4 }));
      expectFlows({ ...imported, loads }, branches);
    }
  });
});
