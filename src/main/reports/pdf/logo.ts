import { InputError } from '../../../core/findings.ts';
import { Sheet } from './sheet.ts';

/** Tries the picture on a page, so that a bad one is refused when it is chosen and not on every export. */
export function checkLogo(jpegBase64: string): void {
  const bytes = Buffer.from(jpegBase64, 'base64');
  const refusal = new InputError('The logo is not a JPEG picture, or is damaged.');
  if (bytes[0] !== 0xff || bytes[1] !== 0xd8) throw refusal;
  try {
    new Sheet({ paper: 'A4', title: '', author: '', language: 'en', date: new Date(0) }).doc.image(bytes, {
      fit: [1, 1],
    });
  } catch {
    throw refusal;
  }
}
