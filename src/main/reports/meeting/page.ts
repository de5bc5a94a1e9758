import type { Formats } from '../languages/formats.ts';
import { COLOURS, mm, type Sheet } from '../pdf/sheet.ts';
import type { MeetingContent } from './content.ts';

export interface Page {
  sheet: Sheet;
  formats: Formats;
  content: MeetingContent;
}

/** `roomMm` is what must fit below it on the same page. */
export function heading({ sheet }: Page, text: string, roomMm = 25): void {
  sheet.y += mm(6);
  sheet.makeRoom(mm(roomMm + 8));
  sheet.paragraph(text, { size: 12, bold: true, colour: COLOURS.accent });
  sheet.y += mm(1.5);
}

export function prose({ sheet }: Page, text: string, colour = COLOURS.ink): void {
  sheet.paragraph(text, { size: 9, colour });
  sheet.y += mm(2);
}

export function legend({ sheet }: Page, items: { label: string; colour: string }[]): void {
  let x = sheet.left;
  const style = { size: 7.5, colour: COLOURS.muted };
  for (const { label, colour } of items) {
    sheet.doc.roundedRect(x, sheet.y + 1.6, 6, 6, 1).fill(colour);
    sheet.text(label, x + 9, sheet.y, style);
    x += sheet.widthOf(label, style) + 22;
  }
  sheet.y += mm(5);
}

export function kwhText({ formats }: Page, kwh: number): string {
  return `${formats.number(kwh, kwh > 0 && kwh < 100 ? 1 : 0)}\u00a0kWh`;
}
