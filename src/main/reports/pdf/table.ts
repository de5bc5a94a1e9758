import { sumOf } from '../../../core/numbers.ts';
import { BODY_SIZE, COLOURS, type Sheet, type TextStyle } from './sheet.ts';

export interface Column {
  /** The first column has none: it takes the room that is left, and wraps. */
  width?: number;
  align?: 'left' | 'center' | 'right';
  colour?: string;
}

export interface TableRow {
  /** The first cell also takes the room of the empty cells that follow it. */
  cells: string[];
  kind?: 'header' | 'caption' | 'subtotal' | 'total' | 'highlight';
  /** A square of this colour before the first cell, as in a legend. */
  swatch?: string;
  /** Or a number that stands on a map. */
  badge?: string;
}

export interface Table {
  columns: Column[];
  rows: TableRow[];
  x?: number;
  width?: number;
  size?: number;
  /** Above and below each row's text. */
  padding?: number;
}

const SWATCH_INDENT = 12;

interface PlacedRow extends TableRow {
  label: TextStyle & { width: number };
  height: number;
}

function indentOf({ swatch, badge }: TableRow): number {
  return swatch || badge ? SWATCH_INDENT : 0;
}

function placeRows(sheet: Sheet, table: Table): PlacedRow[] {
  const { columns, rows, width = sheet.width, size = BODY_SIZE, padding = 1.4 } = table;
  return rows.map((row) => {
    const next = row.cells.findIndex((cell, column) => column > 0 && cell !== '');
    const taken = next < 0 ? 0 : sumOf(columns.slice(next), (column) => column.width ?? 0);
    const label = {
      size: row.kind === 'header' ? size + 1 : size,
      bold: row.kind === 'header' || row.kind === 'total' || row.kind === 'highlight',
      colour: row.kind === 'highlight' || row.kind === 'header' ? COLOURS.accent : COLOURS.ink,
      width: width - taken - indentOf(row),
    };
    return { ...row, label, height: sheet.heightOf(row.cells[0] || ' ', label) + 2 * padding };
  });
}

export function tableHeight(sheet: Sheet, table: Table): number {
  return sumOf(placeRows(sheet, table), (row) => row.height);
}

function drawRow(sheet: Sheet, table: Table, row: PlacedRow): void {
  const { columns, x = sheet.left, width = sheet.width, size = BODY_SIZE, padding = 1.4 } = table;
  const isHeader = row.kind === 'header';
  const y = sheet.y + padding + 0.6;
  if (row.kind === 'subtotal' || row.kind === 'total') sheet.rule(x, sheet.y, width);
  if (row.swatch) sheet.doc.roundedRect(x, y + size * 0.22, 6, 6, 1).fill(row.swatch);
  if (row.badge) sheet.badge(row.badge, x + 4.4, y + size * 0.6);
  sheet.text(row.cells[0], x + indentOf(row), y, row.label);
  let start = x + width - sumOf(columns, (column) => column.width ?? 0);
  columns.slice(1).forEach(({ width: cellWidth = 0, align = 'right', colour }, index) => {
    const text = row.cells[index + 1] ?? '';
    const style =
      isHeader || row.kind === 'caption'
        ? { size: 7, colour: COLOURS.muted }
        : { size, bold: row.label.bold, colour: colour ?? row.label.colour, tabular: true };
    // A figure must neither wrap nor run into its neighbour, so one that is too wide gets smaller.
    const fitting = Math.min(style.size, (style.size * cellWidth) / (sheet.widthOf(text, style) || 1));
    const anchor = start + cellWidth * { left: 0, center: 0.5, right: 1 }[align];
    sheet.text(text, anchor, y + (row.label.size ?? size) - fitting, { ...style, size: fitting, align });
    start += cellWidth;
  });
  sheet.y += row.height;
  if (isHeader) sheet.rule(x, sheet.y - 0.4, width, COLOURS.accent, 0.8);
}

/** Draws at `sheet.y` and moves it on. A table that runs over a page repeats its header. */
export function drawTable(sheet: Sheet, table: Table): void {
  const rows = placeRows(sheet, table);
  const header = rows[0]?.kind === 'header' ? rows[0] : undefined;
  rows.forEach((row, index) => {
    const before = sheet.y;
    sheet.makeRoom(row.height + (row === header ? (rows[1]?.height ?? 0) : 0));
    if (sheet.y < before && header && index > 0) drawRow(sheet, table, header);
    drawRow(sheet, table, row);
  });
}
