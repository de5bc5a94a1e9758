import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runCli } from '../../../test/support/cli.ts';
import { scratch } from '../../../test/support/files.ts';
import { readPdf } from '../../../test/support/pdf.ts';
import { projectOf, testPool } from '../../../test/support/project.ts';
import { NOON_MS, randomCommunity } from '../../../test/support/settle.ts';
import {
  close,
  hamlet,
  setBilling,
  setReadings,
  settle,
  TWO_DAYS,
} from '../../../test/support/statements.ts';
import { Quality } from '../../core/readings/series.ts';
import { tradesAt } from '../../core/settlement/trades.ts';
import { unwatchedJob } from '../jobs/job.ts';
import { exportStatements } from '../reports/export-statements.ts';
import { draftStatements } from '../reports/statement-set.ts';
import { openRun } from '../runs/run.ts';
import { ClosedPeriods } from '../store/closed-periods.ts';
import { packJson } from '../store/packing.ts';
import { customersPart, namePart, settingsPart } from '../store/parts.ts';
import { openPeriods } from './calendar.ts';
import { checklistOf } from './checklist.ts';
import { startCorrection } from './correct.ts';
import { verifyRun } from './verify.ts';

const JUNE = { from: '2025-06-01', to: '2025-06-30' };
const JULY = { from: '2025-07-01', to: '2025-07-31' };

async function exported(run) {
  const files = await exportStatements(
    run,
    { folder: scratch(), overwrite: false },
    testPool(),
    unwatchedJob,
  );
  return files.map(({ file }) => readFileSync(file));
}

async function troubles(run) {
  const items = await checklistOf(run, await draftStatements(run, unwatchedJob), testPool());
  return items.filter(({ status }) => status !== 'ok').map(({ key, status }) => `${key} ${status}`);
}

async function closedHamlet(billing = {}) {
  const project = projectOf(hamlet());
  setBilling(project, billing);
  const run = await settle(project);
  return { project, run, period: await close(run) };
}

const correct = async ({ project, id }) =>
  openRun(project, await startCorrection(project, id, testPool(), unwatchedJob));
const faultsOf = async ({ project, id }) =>
  (await verifyRun(project, id, unwatchedJob)).findings.map(({ message }) => message);

describe('closing', () => {
  test('numbers run on without a gap, also past a closing that was refused', async () => {
    const project = projectOf(hamlet());
    setBilling(project, { numberPrefix: 'LF-' });
    expect(openPeriods(project).map(({ name }) => name)).toEqual(['Q2 2025', 'Q3 2025']);
    const june = await settle(project, JUNE);
    const both = await settle(project, { to: null });
    const july = await settle(project, JULY);
    expect((await close(june)).numbers).toEqual(['LF-00001', 'LF-00002', 'LF-00003', 'LF-00004']);
    expect(openPeriods(project)).toEqual([
      { name: 'Q3 2025', from: '2025-07-01', to: '2025-07-01', complete: false },
    ]);
    await expect(close(both, true)).rejects.toThrow('overlaps the closed period from 2025-06-30');
    await expect(close(june)).rejects.toThrow('closed already');
    expect((await close(july)).numbers[0]).toBe('LF-00005');
    expect((await readPdf((await exported(july))[1])).text).toContain('Document number LF-00006');
  });

  test('a chart reaches back into closed months, but not into those of an earlier tenant', async () => {
    const project = projectOf(hamlet());
    await close(await settle(project, JUNE));
    project.edit('Move', (draft) => {
      const customers = draft.get(customersPart);
      draft.set(customersPart, customers.with(2, { ...customers[2], name: 'New tenant' }));
    });
    const { statements } = await draftStatements(await settle(project, JULY), unwatchedJob);
    expect(statements[1].earlierMonths).toMatchObject([{ month: '2025-06', account: { demandKwh: 70 } }]);
    expect(statements[2].earlierMonths).toEqual([]);
  });

  test('one who left before the period gets no statement, and the fee counts days of membership', async () => {
    const community = hamlet();
    community.customers[2].memberUntil = '2025-06-29';
    community.customers[3].memberFrom = '2025-07-01';
    const project = projectOf(community);
    setBilling(project, { membershipCentsPerMonth: 1000 });
    const run = await settle(project);
    const { id } = await close(run);
    const { statements } = new ClosedPeriods(project).statements(id);
    // A thirtieth and a thirty-first of a month.
    expect(statements.map(({ number, bill }) => [number, bill.furtherCents])).toEqual([
      ['00001', 70],
      ['00002', 70],
      [null, 0],
      ['00003', 30],
    ]);
    expect(await faultsOf(run)).toEqual([]);
  });

  test('of two closings at once, only one gets the numbers', async () => {
    const project = projectOf(hamlet());
    const runs = [await settle(project, JUNE), await settle(project, JULY)];
    const outcomes = await Promise.allSettled(runs.map((run) => close(run)));
    expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    expect(new ClosedPeriods(project).sequenceBefore()).toBe(4);
  });

  test('warnings must be accepted', async () => {
    const community = hamlet();
    community.meters[0].quality[1] = Quality.missing;
    community.meters[1].quality[1] = Quality.synthetic;
    const project = projectOf(community);
    const run = await settle(project);
    project.edit('Remove', (draft) => draft.set(customersPart, draft.get(customersPart).slice(1)));
    expect(await troubles(run)).toEqual([
      'gaps warning',
      'unassigned warning',
      'synthetic warning',
      'changed warning',
    ]);
    await expect(close(run)).rejects.toThrow('Readings of "Sunbarn Farm" are missing');
    expect((await close(run, true)).numbers).toHaveLength(4);
  });

  test('later edits change no byte, and the run cannot be deleted', async () => {
    const { project, run } = await closedHamlet();
    const issued = await exported(run);
    setBilling(project, { language: 'de', membershipCentsPerMonth: 900 });
    setReadings(project, 'K-102', [1, 1, 1, 1]);
    project.edit('Everything', (draft) => {
      draft.set(namePart, 'Renamed');
      draft.set(customersPart, []);
    });
    project.clearHistory();
    project.documents.collectGarbage();
    expect(await exported(run)).toEqual(issued);
    expect(await faultsOf(run)).toEqual([]);
    expect(() => project.removeRun(run.id)).toThrow('closed period');
  });
});

describe('verifying finds', () => {
  test('a trade that was altered', async () => {
    const { project, run } = await closedHamlet();
    const chunk = run.trades.chunk(run.trades.spans[0]);
    chunk.kwh[0] += 1;
    project.db.exec('DELETE FROM run_chunks WHERE first = 0');
    project.runs.addChunk(run.id, chunk);
    expect((await faultsOf(run)).join()).toMatch(
      /sharedKwh is stored as 105 but comes to 106.*On the statement 00001/,
    );
  });

  test('a statement that is one cent off', async () => {
    const { project, run, period } = await closedHamlet();
    const set = new ClosedPeriods(project).statements(period.id);
    set.statements[1].bill.grossCents++;
    project.db.prepare('UPDATE closed_periods SET statements = ?').run(packJson(set));
    expect((await faultsOf(run)).join()).toMatch(
      /00002, grossCents is stored as 1891.*unexplained.*checksum/,
    );
  });

  test.each([
    ['a number that is gone', 'DELETE FROM document_numbers WHERE sequence = 2', 'have a gap'],
    ['damaged trades', 'UPDATE run_chunks SET checksum = 0', 'damaged'],
    ['damaged PDFs', "UPDATE closed_periods SET documents = x'00'", 'damaged'],
  ])('%s', async (_, damage, message) => {
    const { project, run } = await closedHamlet();
    project.db.exec(damage);
    expect((await faultsOf(run)).join()).toContain(message);
  });
});

describe('a correction', () => {
  test('bills the difference on the original’s terms, to those whom it affects', async () => {
    const { project, run } = await closedHamlet({
      vatPercent: { bought: 10, sold: 0, gridFee: 0, levy: 0, membership: 0 },
    });
    const issued = await exported(run);
    setBilling(project, { currency: 'USD', membershipCentsPerMonth: 900 });
    project.edit('Prices', (draft) => draft.set(settingsPart, { ...draft.get(settingsPart), buyCt: 50 }));
    setReadings(project, 'K-102', [70, 10, 50, 0]);
    const first = await correct(run);
    expect((await close(first)).numbers).toEqual(['00005', '00006']);
    const { text, rows } = await readPdf((await exported(first))[1]);
    // 10 kWh more: €1.90, its VAT, and €0.20 of fee.
    expect(text).toMatch(/corrects statement 00002.*You pay €2.29.*Billed in 00002/);
    expect(rows).toEqual(
      expect.arrayContaining([
        'Energy bought from neighbours €17.10 €19.00 €1.90',
        'Amount to pay €20.61 €22.90 €2.29',
      ]),
    );

    setReadings(project, 'K-103', [5, 0, -10, 0]);
    const second = await correct(run);
    await close(second);
    const [farm, cottage] = await Promise.all((await exported(second)).map(readPdf));
    expect(farm.text).toMatch(/corrects statement 00001.*You pay €1.70.*Billed in 00005/);
    expect(cottage.text).toMatch(/corrects statement 00003.*You receive €2.29.*Billed in 00003/);
    expect(await exported(run)).toEqual(issued);
    for (const closed of [run, first, second]) expect(await faultsOf(closed)).toEqual([]);
  });

  test('keeps a calibrated rate, and the trades of the intervals that it does not touch', async () => {
    const community = randomCommunity(3, { recoveryTarget: 0.3 }, { intervals: 6 });
    const project = projectOf(community);
    const run = await settle(project);
    await close(run, true);
    const netKwh = [...community.meters[0].importKwh].map(
      (kwh, at) => kwh - community.meters[0].exportKwh[at],
    );
    setReadings(project, 'C0', netKwh.with(2, -9), { startMs: NOON_MS, intervalMinutes: 15 });
    const corrected = await correct(run);
    expect(corrected.result.rho).toBe(run.result.rho);
    const tradesOf = ({ trades }) =>
      trades.spans.flatMap((span) =>
        Array.from({ length: span.count }, (_, offset) =>
          JSON.stringify(tradesAt(trades.chunk(span), offset)),
        ),
      );
    expect(tradesOf(corrected).map((trades, at) => trades === tradesOf(run)[at])).toEqual([
      true,
      true,
      false,
      true,
      true,
      true,
    ]);
    expect(corrected.result.customers).toEqual(
      (await settle(project, { rho: run.result.rho })).result.customers,
    );
  });

  test('is refused where nothing was corrected, readings were lost, or another came first', async () => {
    const { project, run } = await closedHamlet();
    await expect(correct(run)).rejects.toThrow('as they were');
    setReadings(project, 'K-102', [70], TWO_DAYS);
    await expect(correct(run)).rejects.toThrow('cover less');
    expect(project.runs.list()).toHaveLength(1);
    setReadings(project, 'K-102', [60, 11, 50, 0]);
    expect(await troubles(await correct(run))).toEqual(['run blocked']);
    setReadings(project, 'K-102', [70, 10, 50, 0]);
    const [one, other] = [await correct(run), await correct(run)];
    await close(one);
    await expect(close(other, true)).rejects.toThrow('Another correction');
  });
});

test('the command line closes, verifies and exports', async () => {
  const project = projectOf(hamlet());
  await settle(project);
  const folder = scratch();
  const path = join(folder, 'p.fairfeeder');
  project.saveCopy(path);
  const json = async (...args) =>
    JSON.parse((await runCli([args[0], path, ...args.slice(1), '--json'])).stdout);
  expect((await json('close')).numbers).toHaveLength(4);
  expect(await json('verify')).toMatchObject({ ok: true, runs: [{ closed: true }] });
  expect((await json('statements', '--out', folder)).statements[0].file).toBe(
    join(folder, '00001_Sunbarn-Farm.pdf'),
  );
  expect((await json('accounts', '--out', folder)).files).toContain(join(folder, 'accounts.xlsx'));

  project.db.exec('UPDATE run_chunks SET checksum = 0');
  project.saveCopy(path);
  expect(await runCli(['verify', path])).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('NOT confirmed'),
  });
});
