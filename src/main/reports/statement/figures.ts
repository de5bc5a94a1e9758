import { type Box, mm, type Sheet } from '../pdf/sheet.ts';
import { drawTable, type Table, tableHeight } from '../pdf/table.ts';

/** A picture, its legend and a few sentences. */
export interface FigureColumn {
  heading: string;
  drawFigure(box: Box): void;
  legend: Pick<Table, 'columns' | 'rows'>;
  text: string;
}

const COLUMN_GAP = mm(8);
const HEADING_HEIGHT = mm(7);
const FIGURE_GAP = mm(1.5);
const FIGURE_HEIGHT = { least: mm(20), most: mm(62), onOwnPage: mm(68) };

function drawHeading(sheet: Sheet, heading: string, x: number, width: number): void {
  drawTable(sheet, { x, width, columns: [{}], rows: [{ kind: 'header', cells: [heading] }] });
}

function drawOnOwnPage(sheet: Sheet, columns: FigureColumn[]): void {
  const width = (sheet.width - COLUMN_GAP) / 2;
  sheet.makeRoom(Infinity);
  for (const { heading, drawFigure, legend, text } of columns) {
    const figureTop = sheet.y + HEADING_HEIGHT + FIGURE_GAP;
    drawHeading(sheet, heading, sheet.left, sheet.width);
    drawFigure({ x: sheet.left, y: figureTop, width: sheet.width, height: FIGURE_HEIGHT.onOwnPage });
    const textTop = figureTop + FIGURE_HEIGHT.onOwnPage + mm(4);
    const textBottom = textTop + sheet.text(text, sheet.left + width + COLUMN_GAP, textTop + 2, { width });
    sheet.y = textTop;
    drawTable(sheet, { ...legend, width });
    sheet.y = Math.max(sheet.y, textBottom) + mm(9);
  }
}

/** Side by side in the room that is left. Where that is too little, they get a page and grow to fill it. */
export function drawFigures(sheet: Sheet, columns: FigureColumn[]): void {
  const width = (sheet.width - COLUMN_GAP) / 2;
  const prose = { size: 7.5, width };
  const legends = columns.map(({ legend }) => ({ ...legend, width, size: 7.5, padding: 0.4 }));
  const textHeight = Math.max(
    ...columns.map(({ text }, index) => tableHeight(sheet, legends[index]) + sheet.heightOf(text, prose)),
  );
  const top = sheet.y + mm(4);
  const room = sheet.bottom - top - HEADING_HEIGHT - 2 * FIGURE_GAP - textHeight - 1;
  if (room < FIGURE_HEIGHT.least) return drawOnOwnPage(sheet, columns);

  const height = Math.min(FIGURE_HEIGHT.most, room);
  columns.forEach(({ heading, drawFigure, text }, index) => {
    const x = sheet.left + index * (width + COLUMN_GAP);
    sheet.y = top;
    drawHeading(sheet, heading, x, width);
    drawFigure({ x, y: top + HEADING_HEIGHT, width, height });
    sheet.y = top + HEADING_HEIGHT + height + FIGURE_GAP;
    drawTable(sheet, { ...legends[index], x });
    sheet.text(text, x, sheet.y + FIGURE_GAP, prose);
  });
}
