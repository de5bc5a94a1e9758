import type { Bill } from '../../../core/billing/bill.ts';
import type { CommunityKind, Line } from '../../../core/billing/lines.ts';
import {
  reconcile,
  type Reconciliation,
  RECONCILIATION_LABELS,
} from '../../../core/billing/reconciliation.ts';
import { fromDecimal, roundHalfAway } from '../../../core/billing/rounding.ts';
import { dueCents, type Statement, type StatementSet } from '../../../core/billing/statement.ts';
import { displayName } from '../../../core/customer.ts';
import type { Grid } from '../../../core/grid/model.ts';
import { sumOf } from '../../../core/numbers.ts';
import type { LineTotal } from '../../../core/settlement/breakdown.ts';
import type { Account, RunResult } from '../../../core/settlement/results.ts';
import { en } from '../languages/en.ts';

export type Cell = string | number | null;

/** One sheet of the workbook, and one CSV file. */
export interface ReportTable {
  title: string;
  file: string;
  /** `key` heads the CSV column; `decimals` is what the workbook shows of a number. */
  columns: { key: string; title: string; decimals?: number }[];
  rows: Cell[][];
}

type Column<Row> = [key: string, title: string, value: (row: Row) => Cell, decimals?: number];

/** Unrounded figures keep this many decimals, which drops the noise of floating point. */
const KEPT_DECIMALS = 6;

function tableOf<Row>(title: string, file: string, rows: Row[], columns: Column<Row>[]): ReportTable {
  const tidy = (cell: Cell): Cell =>
    typeof cell === 'number' ? Number(cell.toFixed(KEPT_DECIMALS)) + 0 : cell;
  return {
    title,
    file,
    columns: columns.map(([key, heading, , decimals]) => ({ key, title: heading, decimals })),
    rows: rows.map((row) => columns.map(([, , value]) => tidy(value(row)))),
  };
}

function money<Row>(
  currency: string,
  key: string,
  title: string,
  cents: (row: Row) => number | null,
): Column<Row> {
  const value = (row: Row): Cell => {
    const amount = cents(row);
    return amount === null ? null : amount / 100;
  };
  return [key, `${title} (${currency})`, value, 2];
}

function customerColumns<Row extends Statement>(): Column<Row>[] {
  return [
    ['customer', 'Customer', (row) => row.customerId],
    ['name', 'Name', (row) => row.recipient.name],
    ['document_number', 'Document number', (row) => row.number],
  ];
}

function energyColumns<Row>(account: (row: Row) => Account): Column<Row>[] {
  return [
    ['bought_kwh', 'Bought in the community (kWh)', (row) => account(row).boughtKwh, 2],
    ['sold_kwh', 'Sold in the community (kWh)', (row) => account(row).soldKwh, 2],
    ['grid_import_kwh', 'Bought from the grid (kWh)', (row) => account(row).gridImportKwh, 2],
    ['grid_export_kwh', 'Sold to the grid (kWh)', (row) => account(row).gridExportKwh, 2],
  ];
}

export function customersTable({ context, statements }: StatementSet): ReportTable {
  const amount = (key: string, title: string, cents: (row: Statement) => number | null): Column<Statement> =>
    money(context.billing.currency, key, title, cents);
  const linesOf = (kind: CommunityKind) => (row: Statement) =>
    sumOf(row.bill.lines, (line) => (line.kind === kind ? line.cents : 0));
  return tableOf<Statement>('Customers', 'customers.csv', statements, [
    ...customerColumns(),
    ['customer_number', 'Customer number', (row) => row.recipient.customerNumber],
    ['address', 'Address', (row) => row.recipient.address.replaceAll('\n', ', ')],
    ['meters', 'Meters', (row) => row.recipient.meterIds.join(', ')],
    ['own_use_kwh', 'Own use (kWh)', ({ result }) => (result.ownUseKnown ? result.ownUseKwh : null), 2],
    ...energyColumns((row: Statement) => row.result),
    amount('bought', 'Energy bought', linesOf('bought')),
    amount('sold', 'Energy sold', linesOf('sold')),
    amount('grid_fee', 'Grid fee', linesOf('gridFee')),
    amount('levies', 'Levies', linesOf('levy')),
    amount('membership_fee', 'Membership fee', linesOf('membership')),
    amount('net', 'Net', ({ bill }) => bill.netCents),
    amount('vat', 'VAT', ({ bill }) => bill.grossCents - bill.netCents),
    amount('gross', 'Gross', ({ bill }) => bill.grossCents),
    ['corrects', 'Corrects', (row) => row.corrects?.number ?? null],
    amount('billed_before', 'Billed before', (row) => row.corrects?.bill.grossCents ?? null),
    amount('due', 'Due', dueCents),
    amount('supplier', 'Billed by the supplier', ({ bill }) =>
      sumOf(bill.supplierLines, (line) => line.cents),
    ),
    amount('total', 'Energy and grid fee in all', ({ bill }) => bill.totalCents),
    amount('without_community', 'Without the community', ({ bill }) => bill.withoutCommunityCents),
    amount('saving', 'Saving', ({ bill }) => bill.savingCents),
    ['buying_tariff_ct', 'Tariff for buying (ct/kWh)', (row) => row.result.buyingTariffCt, 2],
    ['selling_tariff_ct', 'Tariff for selling (ct/kWh)', (row) => row.result.sellingTariffCt, 2],
    ['currency', 'Currency', () => context.billing.currency],
  ]);
}

interface Entry {
  billedBy: 'community' | 'supplier';
  kind: string;
  text: string;
  /** `null` for VAT. */
  line: Line | null;
  cents: number;
  vatPercent: number | null;
}

function entriesOf({ lines, vat, supplierLines }: Bill): Entry[] {
  const entry = (line: Line, billedBy: Entry['billedBy'], vatPercent: number | null): Entry => {
    const { kind, name, cents } = line;
    return { billedBy, kind, text: name ?? en.lines[kind], line, cents, vatPercent };
  };
  return [
    ...lines.map((line) => entry(line, 'community', line.vatPercent)),
    ...vat.map(({ percent, cents, onSales }): Entry => {
      const text = onSales ? 'VAT on energy sold' : 'VAT';
      return { billedBy: 'community', kind: 'vat', text, line: null, cents, vatPercent: percent };
    }),
    ...supplierLines.map((line) => entry(line, 'supplier', null)),
  ];
}

function linesTable({ context, statements }: StatementSet): ReportTable {
  const rows = statements.flatMap((statement) =>
    entriesOf(statement.bill).map((entry) => ({ ...statement, ...entry })),
  );
  return tableOf('Statement lines', 'statement-lines.csv', rows, [
    ...customerColumns(),
    ['billed_by', 'Billed by', (row) => row.billedBy],
    ['kind', 'Kind', (row) => row.kind],
    ['text', 'Text', (row) => row.text],
    ['quantity', 'Quantity', ({ line }) => line && fromDecimal(line.quantity), 3],
    ['unit', 'Unit', ({ line }) => line && (line.kind === 'membership' ? 'months' : 'kWh')],
    ['price_ct', 'Price (ct per unit)', ({ line }) => line && fromDecimal(line.priceCt), 4],
    money(context.billing.currency, 'amount', 'Amount', (row) => row.cents),
    ['vat_percent', 'VAT rate (%)', (row) => row.vatPercent, 1],
  ]);
}

function monthsTable({ months, customers }: RunResult, currency: string): ReportTable {
  const rows = months.map((balance, month) => ({
    ...balance,
    sum: (key: keyof Account) => sumOf(customers, (customer) => customer.months[month][key]),
  }));
  return tableOf('Monthly totals', 'monthly-totals.csv', rows, [
    ['month', 'Month', (row) => row.month],
    ['shareable_kwh', 'Shareable (kWh)', (row) => row.shareableKwh, 2],
    ['shared_kwh', 'Shared (kWh)', (row) => row.sharedKwh, 2],
    ['grid_import_kwh', 'Bought from the grid (kWh)', (row) => row.sum('gridImportKwh'), 2],
    ['grid_export_kwh', 'Sold to the grid (kWh)', (row) => row.sum('gridExportKwh'), 2],
    money(currency, 'shared_value', 'Value of shared energy', (row) => row.sum('boughtCt')),
    money(currency, 'grid_fees', 'Grid fees', (row) => row.gridFeesCt),
    money(
      currency,
      'saving',
      'Saving before levies',
      ({ sum }) => sum('withoutCommunityCt') - sum('buyingCostCt') + sum('sellingIncomeCt'),
    ),
  ]);
}

function customerMonthsTable({ context, statements }: StatementSet): ReportTable {
  const rows = statements.flatMap((statement) =>
    statement.result.months.map((account, month) => ({
      ...statement,
      account,
      month: context.months[month],
    })),
  );
  return tableOf('Customers by month', 'customer-months.csv', rows, [
    ...customerColumns(),
    ['month', 'Month', (row) => row.month],
    ['own_use_kwh', 'Own use (kWh)', (row) => (row.result.ownUseKnown ? row.account.ownUseKwh : null), 2],
    ...energyColumns((row: (typeof rows)[number]) => row.account),
    money(
      context.billing.currency,
      'grid_fee',
      'Grid fee',
      ({ account }) => account.buyingFeeCt + account.sellingFeeCt,
    ),
  ]);
}

function revenuesTable(grid: Grid, totals: LineTotal[], gridFeesCt: number, currency: string): ReportTable {
  const earnedCt = new Map(totals.map((total) => [total.id, total.earnedCt]));
  const busNames = new Map(grid.buses.map((bus) => [bus.id, displayName(bus)]));
  const rows = grid.branches
    .filter(({ kind }) => kind !== 'switch')
    .map((branch) => ({
      branch: branch as typeof branch | null,
      name: branch.name,
      cents: roundHalfAway(earnedCt.get(branch.id) ?? 0),
    }))
    .sort((a, b) => b.cents - a.cents);
  const baseCents = roundHalfAway(gridFeesCt - sumOf(totals, (total) => total.earnedCt));
  const roundingCents = roundHalfAway(gridFeesCt) - baseCents - sumOf(rows, (row) => row.cents);
  rows.push(
    { branch: null, name: 'Base fees', cents: baseCents },
    { branch: null, name: 'Rounding', cents: roundingCents },
  );
  return tableOf('Line revenues', 'line-revenues.csv', rows, [
    ['branch', 'Branch', ({ branch }) => branch?.id ?? null],
    ['name', 'Name', (row) => row.name],
    ['kind', 'Kind', ({ branch }) => branch?.kind ?? null],
    ['from', 'From', ({ branch }) => busNames.get(branch?.from ?? '') ?? null],
    ['to', 'To', ({ branch }) => busNames.get(branch?.to ?? '') ?? null],
    ['length_m', 'Length (m)', ({ branch }) => (branch?.kind === 'line' ? branch.lengthM : null), 0],
    money(currency, 'revenue', 'Revenue', (row) => row.cents),
  ]);
}

function reconciliationTable({ context, statements }: StatementSet, gridFeesCt: number): ReportTable {
  const figures = reconcile(
    statements.map(({ bill }) => bill),
    gridFeesCt,
  );
  const keys = Object.keys(RECONCILIATION_LABELS) as (keyof Reconciliation)[];
  return tableOf('Reconciliation', 'reconciliation.csv', keys, [
    ['item', 'Item', (key) => RECONCILIATION_LABELS[key]],
    money(context.billing.currency, 'amount', 'Amount', (key) => figures[key]),
  ]);
}

/** The reconciliation comes first. */
export function treasurerTables(
  set: StatementSet,
  result: RunResult,
  grid: Grid,
  totals: LineTotal[],
): ReportTable[] {
  const { currency } = set.context.billing;
  return [
    reconciliationTable(set, result.gridFeesCt),
    customersTable(set),
    linesTable(set),
    monthsTable(result, currency),
    customerMonthsTable(set),
    revenuesTable(grid, totals, result.gridFeesCt, currency),
  ];
}
