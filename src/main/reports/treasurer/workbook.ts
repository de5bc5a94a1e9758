import ExcelJS from 'exceljs';
import type { Cell, ReportTable } from './tables.ts';

export interface WorkbookContent {
  /** The first is the reconciliation: what is paid in, its parts, and last what is left unexplained. */
  tables: ReportTable[];
  /** Says which run this is. */
  about: [label: string, value: Cell][];
  issuedOn: string;
}

const HEADER_FILL = 'FF0F6B5C';
const COLUMN_WIDTH = { least: 13, most: 44 };

/** Text is stored as a string cell, which no spreadsheet evaluates. */
function addSheet(workbook: ExcelJS.Workbook, { title, columns, rows }: ReportTable): ExcelJS.Worksheet {
  const sheet = workbook.addWorksheet(title, { views: [{ state: 'frozen', ySplit: 1 }] });
  sheet.columns = columns.map(({ title: header, decimals }, column) => {
    const longest = rows.reduce((most, row) => Math.max(most, String(row[column] ?? '').length), 0);
    return {
      header,
      width: Math.min(COLUMN_WIDTH.most, Math.max(COLUMN_WIDTH.least, longest + 2, header.length / 2 + 5)),
      style: {
        numFmt: decimals === undefined ? '@' : `#,##0${decimals > 0 ? '.' : ''}${'0'.repeat(decimals)}`,
      },
    };
  });
  sheet.addRows(rows);
  sheet.getRow(1).height = 34;
  sheet.getRow(1).eachCell((cell, column) => {
    const horizontal = columns[column - 1].decimals === undefined ? 'left' : 'right';
    cell.style = {
      font: { bold: true, color: { argb: 'FFFFFFFF' } },
      fill: { type: 'pattern', pattern: 'solid', fgColor: { argb: HEADER_FILL } },
      alignment: { wrapText: true, vertical: 'top', horizontal },
    };
  });
  return sheet;
}

export async function buildWorkbook({ tables, about, issuedOn }: WorkbookContent): Promise<Uint8Array> {
  const workbook = new ExcelJS.Workbook();
  workbook.creator = 'Fairfeeder';
  workbook.created = workbook.modified = new Date(`${issuedOn}T12:00:00Z`);
  const [reconciliation, ...others] = tables.map((table) => addSheet(workbook, table));
  for (const sheet of others)
    sheet.autoFilter = {
      from: { row: 1, column: 1 },
      to: { row: sheet.rowCount, column: sheet.columnCount },
    };

  // A live formula, so that the treasurer's own spreadsheet does the check.
  const last = reconciliation.rowCount;
  const check = reconciliation.getCell(last, 2);
  check.value = { formula: `ROUND(B2-SUM(B3:B${last - 1}),2)`, result: check.value as number };
  for (const row of [2, last]) reconciliation.getRow(row).font = { bold: true };

  const columns = ['About this run', ''].map((title) => ({ key: title, title }));
  addSheet(workbook, { title: 'About', file: '', columns, rows: about });
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}
