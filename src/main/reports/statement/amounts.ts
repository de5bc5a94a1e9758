import type { Bill } from '../../../core/billing/bill.ts';
import { changesBetween } from '../../../core/billing/changes.ts';
import type { Line } from '../../../core/billing/lines.ts';
import { fromDecimal } from '../../../core/billing/rounding.ts';
import { sumOf } from '../../../core/numbers.ts';
import { COLOURS, mm } from '../pdf/sheet.ts';
import { type Column, drawTable, type Table, tableHeight, type TableRow } from '../pdf/table.ts';
import { SMALL_PRINT, type StatementPage } from './page.ts';

/** As wide as a digit, to line decimal marks up. */
const FIGURE_SPACE = '\u2007';
const BLOCK_GAP = mm(4);

function lineColumns({ statement }: StatementPage): Column[] {
  const sign: Column = { width: mm(6), align: 'center', colour: COLOURS.muted };
  const vat = { width: statement.bill.vat.length > 0 ? mm(11) : 0, colour: COLOURS.muted };
  return [{}, vat, { width: mm(30) }, sign, { width: mm(28) }, sign, { width: mm(22) }];
}

function lineRow(
  { statement, format, words }: StatementPage,
  line: Line & { vatPercent?: number },
): TableRow {
  const { lines, supplierLines, vat } = statement.bill;
  const decimals = Math.max(...[...lines, ...supplierLines].map(({ priceCt }) => priceCt.decimals));
  const padding = FIGURE_SPACE.repeat(decimals - line.priceCt.decimals);
  const monthly = line.kind === 'membership';
  return {
    cells: [
      line.name ?? words.lines[line.kind],
      vat.length > 0 && line.vatPercent !== undefined ? words.percent(format.shortest(line.vatPercent)) : '',
      monthly
        ? `${format.shortest(line.units)} ${words.monthUnit(line.units === 1)}`
        : `${format.decimal(line.quantity)} kWh`,
      '×',
      monthly
        ? format.money(fromDecimal(line.priceCt))
        : `${format.decimal(line.priceCt)}${padding} ${format.priceUnit}`,
      '=',
      format.money(line.cents),
    ],
  };
}

function sumRow({ format }: StatementPage, label: string, cents: number, kind?: TableRow['kind']): TableRow {
  return { cells: [label, '', '', '', '', '', format.money(cents)], kind };
}

function dueLabel({ words }: StatementPage, cents: number): string {
  return cents < 0 ? words.totalCredit : words.totalToPay;
}

function communityTable(page: StatementPage): Table {
  const { statement, format, words } = page;
  const { lines, vat, netCents, grossCents } = statement.bill;
  const taxed = vat.length > 0;
  const due = dueLabel(page, grossCents);
  const totalLabel = statement.corrects ? words.gross : taxed ? `${due} (${words.gross})` : due;
  const rows: TableRow[] = [
    {
      kind: 'header',
      cells: [
        words.communityHeading,
        taxed ? words.vat : '',
        words.quantity,
        '',
        words.price,
        '',
        words.amount,
      ],
    },
    ...(lines.length > 0 ? lines.map((line) => lineRow(page, line)) : [{ cells: [words.noTrades] }]),
    ...(taxed ? [sumRow(page, words.net, netCents, 'subtotal')] : []),
    ...vat.map(({ percent, baseCents, cents }) =>
      sumRow(page, words.vatOn(words.percent(format.shortest(percent)), format.money(baseCents)), cents),
    ),
    sumRow(page, totalLabel, grossCents, 'total'),
  ];
  return { columns: lineColumns(page), rows };
}

function comparisonTable(page: StatementPage): Table {
  const { statement, words } = page;
  const { supplierLines, totalCents, furtherCents, withoutCommunityCents, savingCents } = statement.bill;
  const rows: TableRow[] = [
    { kind: 'header', cells: [words.supplierHeading] },
    ...(supplierLines.length > 0
      ? supplierLines.map((line) => lineRow(page, line))
      : [{ cells: [words.noSupply] }]),
    sumRow(page, words.communityPart, totalCents - sumOf(supplierLines, (line) => line.cents)),
    sumRow(page, words.total, totalCents, 'subtotal'),
    ...(furtherCents !== 0
      ? [
          sumRow(page, words.further, furtherCents),
          sumRow(page, words.totalWithFurther, totalCents + furtherCents, 'subtotal'),
        ]
      : []),
    sumRow(page, words.withoutCommunity, withoutCommunityCents),
    sumRow(page, savingCents < 0 ? words.extraCost : words.saving, Math.abs(savingCents), 'highlight'),
  ];
  return { columns: lineColumns(page), rows };
}

function changesTable(page: StatementPage, earlier: { number: string; bill: Bill }): Table {
  const { statement, format, words } = page;
  const row = (label: string, before: number, now: number): string[] => [
    label,
    ...[before, now, now - before].map((cents) => format.money(cents)),
  ];
  const [before, now] = [earlier.bill.grossCents, statement.bill.grossCents];
  return {
    columns: [{}, { width: mm(28) }, { width: mm(25) }, { width: mm(25) }],
    rows: [
      { kind: 'header', cells: [words.changes, words.before(earlier.number), words.now, words.difference] },
      ...changesBetween(earlier.bill, statement.bill).map(({ kind, name, beforeCents, nowCents }) => ({
        cells: row(name ?? (kind === 'vat' ? words.vat : words.lines[kind]), beforeCents, nowCents),
      })),
      { kind: 'total', cells: row(dueLabel(page, now - before), before, now) },
    ],
  };
}

function drawBlock({ sheet }: StatementPage, table: Table, roomBelow = 0): void {
  sheet.y += BLOCK_GAP;
  sheet.makeRoom(tableHeight(sheet, table) + roomBelow);
  drawTable(sheet, table);
}

export function drawCommunityAmounts(page: StatementPage): void {
  drawBlock(page, communityTable(page));
  if (page.statement.corrects) drawBlock(page, changesTable(page, page.statement.corrects));
}

export function drawComparison(page: StatementPage): void {
  const { sheet, statement, words } = page;
  const { lines, supplierLines } = statement.bill;
  drawBlock(page, comparisonTable(page), mm(4));
  const hasCredit = [...lines, ...supplierLines].some(({ cents }) => cents < 0);
  sheet.paragraph(hasCredit ? `${words.beforeVat} ${words.signs}` : words.beforeVat, SMALL_PRINT);
}
