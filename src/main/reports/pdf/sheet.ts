import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { fontOf, printable } from './fonts.ts';

/** Millimetres in points, the unit of all positions. */
export const mm = (millimetres: number): number => (millimetres * 72) / 25.4;

export const COLOURS = {
  ink: '#17211f',
  muted: '#56635f',
  rule: '#d5dcda',
  faint: '#b4bfbc',
  panel: '#f2f6f5',
  accent: '#0f6b5c',
  accentLight: '#2fa38d',
  amber: '#e9a820',
  white: '#ffffff',
};

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface TextStyle {
  size?: number;
  bold?: boolean;
  colour?: string;
  /** Digits of equal width, for columns. */
  tabular?: boolean;
  /** Text wraps within this width. Without one it is a single line, and `x` is its left, middle or right. */
  width?: number;
  align?: 'left' | 'center' | 'right';
  /** Text that is taller ends in an ellipsis. */
  height?: number;
}

export interface SheetOptions {
  paper: 'A4' | 'Letter';
  title: string;
  author: string;
  language: string;
  /** Given, not read from the clock, so that the same content makes the same bytes. */
  date: Date;
}

export const BODY_SIZE = 8.5;
export const BADGE_RADIUS = 4.4;
const LINE_GAP = 0.16;
const NO_PAGE_BREAK = 1e6;

/** A PDF in the making. `y` is where the next block goes; drawing text does not move it. */
export class Sheet {
  readonly doc: PDFKit.PDFDocument;
  readonly left = mm(22);
  readonly right: number;
  readonly width: number;
  readonly top = mm(20);
  /** Below this is the footer. */
  readonly bottom: number;
  y = this.top;

  constructor({ paper, title, author, language, date }: SheetOptions) {
    this.doc = new PDFDocument({
      size: paper.toUpperCase(),
      margin: 0,
      bufferPages: true,
      pdfVersion: '1.7',
      lang: language,
      displayTitle: true,
      font: fontOf('regular') as unknown as string,
      info: { Title: title, Author: author, Creator: 'Fairfeeder', CreationDate: date },
    });
    this.right = this.doc.page.width - mm(18);
    this.width = this.right - this.left;
    this.bottom = this.doc.page.height - mm(18);
  }

  /** Draws `text` with its top at `y`, and returns its height. */
  text(text: string, x: number, y: number, style: TextStyle = {}): number {
    if (!text) return 0;
    const shift = style.width ? 0 : { left: 0, center: 0.5, right: 1 }[style.align ?? 'left'];
    const start = shift ? x - shift * this.widthOf(text, style) : x;
    const options = this.#use(style);
    this.doc.fillColor(style.colour ?? COLOURS.ink).text(printable(text), start, y, options);
    return style.width ? this.doc.y - y : this.doc.currentLineHeight() + (options.lineGap ?? 0);
  }

  widthOf(text: string, style: TextStyle = {}): number {
    return this.doc.widthOfString(printable(text), this.#use(style));
  }

  heightOf(text: string, style: TextStyle & { width: number }): number {
    return text ? this.doc.heightOfString(printable(text), this.#use(style)) : 0;
  }

  /** The largest size up to the style's own, and down to `smallest`, at which `text` fits the box. */
  fittingSize(text: string, style: TextStyle, box: Pick<Box, 'width' | 'height'>, smallest: number): number {
    let size = style.size ?? BODY_SIZE;
    while (size > smallest && this.heightOf(text, { ...style, size, width: box.width }) > box.height)
      size -= 0.5;
    return size;
  }

  /** A block of text across the page at `y`, which moves below it. */
  paragraph(text: string, style: TextStyle = {}): void {
    const wide = { ...style, width: this.width };
    this.makeRoom(this.heightOf(text, wide));
    this.y += this.text(text, this.left, this.y, wide);
  }

  rule(x: number, y: number, width: number, colour = COLOURS.rule, thickness = 0.5): void {
    this.doc
      .moveTo(x, y)
      .lineTo(x + width, y)
      .lineWidth(thickness)
      .stroke(colour);
  }

  panel({ x, y, width, height }: Box, colour = COLOURS.panel): void {
    this.doc.roundedRect(x, y, width, height, 4).fill(colour);
  }

  /** A character or two in a disc, with its middle at `x` and `y`. */
  badge(text: string, x: number, y: number): void {
    this.doc.circle(x, y, BADGE_RADIUS).fill(COLOURS.accent);
    this.text(text, x, y - 3.65, { size: 6, bold: true, colour: COLOURS.white, align: 'center' });
  }

  /** Starts a new page unless `height` still fits on this one. */
  makeRoom(height: number): void {
    if (this.y + height <= this.bottom) return;
    this.doc.addPage();
    this.y = this.top;
  }

  /** Puts a footer on every page, and gives the file. */
  finish(footer: (page: number, pages: number) => { left: string; right: string }): Promise<Buffer> {
    const { count } = this.doc.bufferedPageRange();
    const style = { size: 6.5, colour: COLOURS.muted };
    for (let page = 0; page < count; page++) {
      this.doc.switchToPage(page);
      const { left, right } = footer(page + 1, count);
      const width = this.width - this.widthOf(right, style) - mm(6);
      this.rule(this.left, this.bottom + mm(2), this.width);
      this.text(left, this.left, this.bottom + mm(3.5), { ...style, width, height: mm(10) });
      this.text(right, this.right, this.bottom + mm(3.5), { ...style, align: 'right' });
    }
    this.doc.end();
    return buffer(this.doc);
  }

  #use({ size = BODY_SIZE, bold, tabular, width, align, height }: TextStyle): PDFKit.Mixins.TextOptions {
    this.doc.font(fontOf(bold ? 'bold' : 'regular') as unknown as string, size);
    return {
      lineGap: size * LINE_GAP,
      features: tabular ? ['tnum'] : undefined,
      ...(width
        ? { width, align, height: height ?? NO_PAGE_BREAK, ellipsis: height !== undefined }
        : { lineBreak: false }),
    };
  }
}
