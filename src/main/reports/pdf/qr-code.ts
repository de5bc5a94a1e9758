import qrcode from 'qrcode-generator';
import type { Sheet } from './sheet.ts';

const QUIET_MODULES = 4;

/** A vector QR code of UTF-8 text at error correction level M. `size` includes its white margin. */
export function drawQrCode({ doc }: Sheet, text: string, x: number, y: number, size: number): void {
  const code = qrcode(0, 'M');
  // The library takes each character for one byte.
  code.addData(Buffer.from(text).toString('latin1'), 'Byte');
  code.make();
  const count = code.getModuleCount();
  doc.rect(x, y, size, size).fill('#ffffff');
  doc
    .save()
    .translate(x, y)
    .scale(size / (count + 2 * QUIET_MODULES));
  for (let row = 0; row < count; row++) {
    for (let column = 0; column < count; column++) {
      const first = column;
      while (column < count && code.isDark(row, column)) column++;
      if (column > first) doc.rect(first + QUIET_MODULES, row + QUIET_MODULES, column - first, 1);
    }
  }
  doc.fill('#000000').restore();
}
