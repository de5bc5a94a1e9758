import { describe, expect, test } from 'vitest';
import { inlineWorker, projectOf, runOf, testPool } from '../../../test/support/project.ts';
import {
  communityOf,
  gridOf,
  line,
  meterOf,
  NOON_MS,
  randomCommunity,
  settleInMemory,
} from '../../../test/support/settle.ts';
import { CancelledError } from '../../core/findings.ts';
import { forkWorker } from '../jobs/fork-worker.ts';
import { unwatchedJob } from '../jobs/job.ts';
import { customersPart, gridPart, settingsPart } from '../store/parts.ts';
import { resumeRun, startRun, unstoredSpans } from './execute.ts';
import { openRun } from './run.ts';
import { changedInputs } from './staleness.ts';

const street = gridOf([line('B0', 'B1', 100), line('B1', 'B2', 200)]);
const oneTrade = (settings, buyer = {}) =>
  communityOf(
    street,
    [
      { id: 'A', busId: 'B1', netKwh: [3], ...buyer },
      { id: 'B', busId: 'B2', netKwh: [-2] },
    ],
    settings,
  );
/** 2 kWh cross 200 m of a cable that carries √3 · 0.4 kV · 142 A for a quarter of an hour. */
const UNIT_FEE_CT = (2 * 2) / ((Math.sqrt(3) * 0.4 * 142) / 4);
const recoveryAt = async (community, rho) =>
  (await settleInMemory({ ...community, settings: { ...community.settings, rho } })).result.recovery;

describe('calibration', () => {
  test('finds the rate that a hand calculation gives', async () => {
    const { result } = await runOf(oneTrade({ baseFeeCt: 2 }));
    expect(result.rho).toBeCloseTo((0.8 * 15 - 2) / UNIT_FEE_CT, 9);
  });

  test('takes 0 where the base fee is enough, or nothing is shareable', async () => {
    expect((await runOf(oneTrade({ baseFeeCt: 13 }))).result.rho).toBe(0);
    expect((await runOf(oneTrade({}, { netKwh: [-1] }))).result).toMatchObject({ rho: 0, recovery: null });
    expect((await runOf(oneTrade({ alpha: 100 }, { netKwh: [-1] }))).result).toMatchObject({
      rho: 0,
      recovery: null,
    });
  });

  test('stops at the jump where a bid ends the trade', async () => {
    // The bid allows a fee of 4 ct. Beyond it the energy comes from the grid, which recovers everything.
    const { result } = await runOf(oneTrade({}, { maxBuyCt: 21 }));
    expect(result.rho).toBeCloseTo(4 / UNIT_FEE_CT, 5);
    expect(result.recovery).toBe(1);
  });

  test.each([
    ['on prices alone', {}],
    ['with reimbursed counterflow', { counterflow: 'reimbursed', recoveryTarget: 0.4 }],
    ['with a fixed α', { alpha: 1000 }],
    ['under the paper preset', { preset: 'paper', recoveryTarget: 0.8 }],
  ])('reaches the target %s, and no smaller rate does', async (_, settings) => {
    const community = randomCommunity(11, settings, { customers: 6, intervals: 12 });
    // On the connection's bus a customer ties with the grid as a partner, and recovery has no one value.
    for (const customer of community.customers) if (customer.busId === 'B0') customer.busId = 'B1';
    const { result } = await runOf(community);
    const target = community.settings.recoveryTarget;
    expect(result.recovery).toBeGreaterThan(target - 1e-9);
    expect(await recoveryAt(community, result.rho)).toBeCloseTo(result.recovery, 9);
    for (const share of [0, 0.25, 0.5, 0.75, 0.9, 0.999])
      expect(await recoveryAt(community, share * result.rho)).toBeLessThan(target);
  });

  test('of a long period with a fixed α comes close from above', async () => {
    const { result } = await runOf(randomCommunity(11, { alpha: 1000 }, { customers: 3, intervals: 3200 }));
    expect(result.recovery).toBeGreaterThanOrEqual(0.8);
    expect(result.recovery).toBeLessThan(0.8002);
  });

  test.each([{}, { alpha: 1e9 }])(
    'names the highest recovery and its limit, and leaves no run (%o)',
    async (settings) => {
      const project = projectOf(oneTrade({ feeCapCt: 6, ...settings }));
      await expect(startRun(project, testPool(), unwatchedJob)).rejects.toThrow(
        /highest recovery is 40%.*fee cap of 6 ct/,
      );
      expect(project.runs.list()).toEqual([]);
    },
  );

  test.each([{}, { alpha: 100 }])('does not blame a cap that no fee reaches (%o)', async (settings) => {
    await expect(runOf(oneTrade(settings, { busId: 'B2' }))).rejects.toThrow(
      /limited by trades that load no line and pay only the base fee. Lower the target, raise the base fee/,
    );
  });
});

describe('a breakdown', () => {
  test('outlives the cancel of the caller who started it', async () => {
    const run = await runOf(oneTrade({}));
    const [first, second] = [
      run.breakdown({ ...unwatchedJob, signal: AbortSignal.abort() }),
      run.breakdown(),
    ];
    await expect(first).rejects.toThrow(CancelledError);
    expect((await second).data).toEqual((await (await runOf(oneTrade({}))).breakdown()).data);
  });

  test.each([
    ['its run is deleted', (run) => run.project.removeRun(run.id), /has no run 1/],
    ['its project is closed', (run) => run.project.close(), CancelledError],
  ])('reports no damage when %s meanwhile', async (_, interrupt, expected) => {
    const run = await runOf(oneTrade({}));
    const waiting = [run.breakdown(), run.breakdown()];
    interrupt(run);
    await Promise.all(waiting.map((breakdown) => expect(breakdown).rejects.toThrow(expected)));
  });
});

describe('a run', () => {
  test('reads all the energy of a stored meter that starts within a longer interval', async () => {
    const community = oneTrade(
      { rho: 0 },
      { netKwh: [1, 1, 1, 1, 1], meter: { startMs: NOON_MS + 900_000 } },
    );
    community.meters[1] = meterOf('B', [-9, -9], { intervalMinutes: 60 });
    expect((await runOf(community)).result.customers[0].boughtKwh).toBe(5);
  });

  const community = () => randomCommunity(5, {}, { customers: 20, intervals: 64 });

  /** Real workers, of which the first `deaths` are killed as soon as they are given work. */
  const dyingPool = (deaths) =>
    testPool({
      size: 1,
      spawn: () => {
        const worker = forkWorker();
        return deaths-- > 0 ? { ...worker, send: () => worker.kill() } : worker;
      },
    });

  test('gives identical bills with one worker and with two', async () => {
    const one = await runOf(community(), testPool({ size: 1 }));
    expect((await runOf(community(), testPool({ size: 2 }))).result).toEqual(one.result);
    expect(await one.recompute()).toEqual(one.result);
  });

  test('repeats the chunk of a worker that dies, and reports a second death', async () => {
    expect((await runOf(community(), dyingPool(1))).result).toEqual((await runOf(community())).result);
    await expect(runOf(community(), dyingPool(2))).rejects.toThrow(/died twice.*SIGKILL/);
  });

  test('that is cancelled resumes on its own inputs, to the same bills', async () => {
    const project = projectOf(community());
    const controller = new AbortController();
    const job = { signal: controller.signal, progress: (fraction) => fraction > 0.4 && controller.abort() };
    await expect(startRun(project, testPool(), job)).rejects.toThrow(CancelledError);
    const [{ id, headline }] = project.runs.list();
    expect(headline).toBeNull();
    const stored = project.runs.spans(id).length;

    project.edit('Change settings', (draft) =>
      draft.set(settingsPart, { ...draft.get(settingsPart), buyCt: 99 }),
    );
    let solved = 0;
    const counting = () => {
      const worker = inlineWorker();
      return { ...worker, send: (request) => (solved++, worker.send(request)) };
    };
    await resumeRun(project, id, testPool({ size: 1, spawn: counting }), unwatchedJob);
    expect(stored).toBeGreaterThan(0);
    expect(stored + solved).toBe(project.runs.spans(id).length);
    expect(openRun(project, id).result).toEqual((await runOf(community())).result);
  });

  test('knows which inputs have changed since, and ignores names and drawing positions', async () => {
    const { project, inputs } = await runOf(oneTrade({}));
    const change = (part, edit) => {
      project.edit('Edit', (draft) => draft.set(part, edit(structuredClone(draft.get(part)))));
      return changedInputs(inputs, project.inputs);
    };
    expect(change(customersPart, (all) => all.with(0, { ...all[0], name: 'Bakery' }))).toEqual([]);
    expect(change(gridPart, (grid) => ((grid.buses[0].position = { x: 1, y: 2 }), grid))).toEqual([]);
    expect(change(gridPart, (grid) => ((grid.branches[0].lengthM = 101), grid))).toEqual(['grid']);
    project.undo();
    expect(changedInputs(inputs, project.inputs)).toEqual([]);
  });
});

test('unstored spans skip what is stored, however it was cut', () => {
  const spans = (...pairs) => pairs.map(([first, count]) => ({ first, count }));
  expect(unstoredSpans(spans([0, 4], [4, 4], [8, 4]), spans([0, 1], [2, 3], [8, 4]))).toEqual(
    spans([1, 1], [5, 3]),
  );
});
