import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import ExcelJS from 'exceljs';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { scratch } from '../../../test/support/files.ts';
import { readPdf } from '../../../test/support/pdf.ts';
import { runOf, testPool } from '../../../test/support/project.ts';
import { hamlet } from '../../../test/support/statements.ts';
import { splitRows } from '../../core/csv.ts';
import { unwatchedJob } from '../jobs/job.ts';
import { customersPart } from '../store/parts.ts';
import { exportStatements } from './export-statements.ts';
import { statementFileNames } from './file-names.ts';
import { exportAccounts } from './treasurer/export.ts';

const exportTo = (run, options) =>
  exportStatements(run, { overwrite: false, ...options }, testPool(), unwatchedJob);

function rename(project, name) {
  project.edit('Rename', (draft) => {
    const customers = draft.get(customersPart);
    draft.set(customersPart, customers.with(0, { ...customers[0], name }));
  });
}

describe('statements', () => {
  test('file names are safe and distinct on any disk', () => {
    const names = ['Mühle', 'MÜHLE', 'Mu\u0308hle', '../../a/b', 'a:b?', '', '𝐀'.repeat(300), 'CON.'];
    const files = statementFileNames(names.map((name) => ({ number: null, recipient: { name } })));
    expect(files.slice(0, 6)).toEqual(
      ['Mühle', 'MÜHLE_2', 'Mühle_3', 'a-b', 'a-b_2', 'customer'].map((name) => `Draft_${name}.pdf`),
    );
    expect(Buffer.byteLength(files[6])).toBeLessThan(200);
    expect(files[7]).toBe('Draft_CON.pdf');
  });

  test('a folder and a ZIP get the same PDFs, of all or of some', async () => {
    const [run, folder] = [await runOf(hamlet()), scratch()];
    const all = await exportTo(run, { folder });
    expect(all.map(({ totalCents }) => totalCents)).toEqual([-1815, 2790, 145, 300]);
    const zip = join(folder, 'some.zip');
    await exportTo(run, { zip, customerIds: ['K-102'] });
    expect(unzipSync(readFileSync(zip))).toEqual({
      [basename(all[1].file)]: new Uint8Array(readFileSync(all[1].file)),
    });
    await expect(exportTo(run, { folder, customerIds: ['nobody'] })).rejects.toThrow(
      'no statement for "nobody"',
    );
  });

  test('an earlier export is not touched unasked', async () => {
    const [run, folder] = [await runOf(hamlet()), scratch()];
    const earlier = join(folder, 'Draft_Night-Pump.pdf');
    writeFileSync(earlier, 'earlier');
    await expect(exportTo(run, { folder })).rejects.toThrow('would be overwritten');
    expect([readdirSync(folder).length, readFileSync(earlier, 'utf8')]).toEqual([1, 'earlier']);
    await exportTo(run, { folder, overwrite: true });
    expect(readFileSync(earlier, 'latin1')).toMatch(/^%PDF/);
  });

  test('a draft takes a mended name with no new run, and warns of what the font lacks', async () => {
    const run = await runOf(hamlet());
    rename(run.project, 'Sunny Farm 農');
    const warnings = [];
    const [{ file }] = await exportTo(run, { folder: scratch(), warn: (finding) => warnings.push(finding) });
    expect((await readPdf(readFileSync(file))).text).toContain('Sunny Farm');
    expect(warnings).toEqual([
      expect.objectContaining({ customerIds: ['K-101'], message: expect.stringContaining('boxes: 農') }),
    ]);
  });
});

describe('the accounts', () => {
  async function accounts(run, options = {}) {
    const folder = scratch();
    await exportAccounts(
      run,
      { folder, overwrite: false, trades: true, ...options },
      testPool(),
      unwatchedJob,
    );
    const text = (name) => readFileSync(join(folder, name), 'utf8').slice(1);
    const records = (name) => {
      const [header, ...rows] = [...splitRows([text(name)], ',')].map(({ cells }) => cells);
      return rows.map((cells) => Object.fromEntries(header.map((key, column) => [key, cells[column]])));
    };
    return { folder, text, records };
  }
  const sum = (rows, value) => rows.reduce((total, row) => total + Number(value(row)), 0);

  test('reconcile as worked out by hand', async () => {
    const { records } = await accounts(await runOf(hamlet()));
    expect(
      Object.fromEntries(records('reconciliation.csv').map(({ item, amount }) => [item, Number(amount)])),
    ).toMatchObject({
      'Consumers pay': 20.35,
      'Producers get': 16.15,
      'Grid fees': 4.2,
      Rounding: 0,
      'Left unexplained': 0,
    });
    expect(records('monthly-totals.csv').map((row) => [row.month, row.shared_kwh])).toEqual([
      ['2025-06', '75'],
      ['2025-07', '30'],
    ]);
    expect(records('trades.csv')[0].interval_start).toBe('2025-06-30T00:00:00+02:00');
  });

  test('agree with each other on the fees and the amounts', async () => {
    const run = await runOf(hamlet({ rho: 400 }));
    const { records } = await accounts(run);
    expect(sum(records('trades.csv'), (row) => row.kwh * row.fee_ct_per_kwh)).toBeCloseTo(
      run.result.gridFeesCt,
      5,
    );
    expect(sum(records('line-revenues.csv'), (row) => row.revenue * 100)).toBeCloseTo(
      Math.round(run.result.gridFeesCt),
      5,
    );
    expect(records('line-revenues.csv').find(({ name }) => name === 'Base fees').revenue).toBe('4.2');
    const billed = records('statement-lines.csv').filter((row) => row.billed_by === 'community');
    expect(sum(billed, (row) => row.amount)).toBeCloseTo(
      sum(records('customers.csv'), (row) => row.gross),
      6,
    );
  });

  test('keep a name that looks like a formula as text', async () => {
    const run = await runOf(hamlet());
    rename(run.project, '=1+1');
    const { folder, text } = await accounts(run, { separator: ';' });
    expect(text('customers.csv')).toMatch(/\nK-101;'=1\+1;.*;-16,15;/);
    const workbook = await new ExcelJS.Workbook().xlsx.readFile(join(folder, 'accounts.xlsx'));
    const cell = workbook.getWorksheet('Customers').getCell('B2');
    expect([cell.type, cell.value]).toEqual([ExcelJS.ValueType.String, '=1+1']);
  });
});
