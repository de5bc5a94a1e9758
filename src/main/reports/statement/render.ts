import type { Statement, StatementContext } from '../../../core/billing/statement.ts';
import { Formats } from '../languages/formats.ts';
import { COLOURS, mm, Sheet } from '../pdf/sheet.ts';
import { drawTable, type Table, tableHeight } from '../pdf/table.ts';
import { drawCommunityAmounts, drawComparison } from './amounts.ts';
import { energyColumn } from './energy.ts';
import { feeColumn } from './fee.ts';
import { drawLetterhead } from './letterhead.ts';
import { oneLine, senderName, type StatementPage } from './page.ts';
import { drawPayment } from './payment.ts';
import { drawSummary } from './summary.ts';

const COLUMN_GAP = mm(8);
const HEADING_HEIGHT = mm(7);
const FIGURE_GAP = mm(1.5);
const FIGURE_HEIGHT = { least: mm(20), most: mm(62) };

function readingsNote({ context, statement, format, words }: StatementPage): string {
  const sentences = (['estimated', 'filled', 'synthetic', 'missing'] as const).flatMap((quality) => {
    const [count, all] = [statement.result[`${quality}Intervals`], context.intervals];
    const share = words.shareOfReadings(format.number(count), format.number(all), format.share(count / all));
    return count > 0 ? [words.readings[quality](share)] : [];
  });
  return sentences.length > 0 ? [words.readingsNote, ...sentences].join(' ') : '';
}

/** Chart and map side by side. They shrink to stay on the page, and else get a page of their own. */
function drawFigures(page: StatementPage): void {
  const { sheet } = page;
  const width = (sheet.width - COLUMN_GAP) / 2;
  const prose = { size: 7.5, width };
  const columns = [energyColumn(page), feeColumn(page)].map((column, index) => {
    const x = sheet.left + index * (width + COLUMN_GAP);
    const legend: Table = { ...column.legend, x, width, size: 7.5, padding: 0.4 };
    const textHeight = tableHeight(sheet, legend) + sheet.heightOf(column.text, prose);
    return { ...column, x, legend, fixedHeight: HEADING_HEIGHT + 2 * FIGURE_GAP + textHeight };
  });
  const fixedHeight = Math.max(...columns.map((column) => column.fixedHeight));
  sheet.y += mm(4);
  sheet.makeRoom(fixedHeight + FIGURE_HEIGHT.least);
  const top = sheet.y;
  const height = Math.min(FIGURE_HEIGHT.most, sheet.bottom - top - fixedHeight - 1);
  for (const { heading, drawFigure, legend, text, x } of columns) {
    sheet.y = top;
    drawTable(sheet, { x, width, columns: [{}], rows: [{ kind: 'header', cells: [heading] }] });
    drawFigure({ x, y: top + HEADING_HEIGHT, width, height });
    sheet.y = top + HEADING_HEIGHT + height + FIGURE_GAP;
    drawTable(sheet, legend);
    sheet.text(text, x, sheet.y + FIGURE_GAP, prose);
  }
}

/** The same arguments give the same bytes. */
export function renderStatement(context: StatementContext, statement: Statement): Promise<Buffer> {
  const { language, name } = statement.recipient;
  const format = new Formats(language, context.billing.currency);
  const { words } = format;
  const [sender, number] = [senderName({ context, words }), statement.number ?? words.draft];
  const sheet = new Sheet({
    paper: context.billing.paper,
    title: `${statement.corrects ? words.correctionTitle : words.title} (${number}), ${name}`,
    author: sender,
    language,
    date: new Date(`${context.issuedOn}T12:00:00Z`),
  });
  const page: StatementPage = { sheet, context, statement, format, words };
  drawLetterhead(page);
  drawSummary(page);
  drawCommunityAmounts(page);
  drawPayment(page);
  drawComparison(page);
  sheet.paragraph(readingsNote(page), { size: 7, colour: COLOURS.ink });
  drawFigures(page);
  return sheet.finish((current, pages) => ({
    left: oneLine(sender, context.billing.footer),
    right: `${number} · ${words.page(current, pages)}`,
  }));
}
