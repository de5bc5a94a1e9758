export function compactCode(text: string): string {
  return text.replace(/\s/g, '').toUpperCase();
}

/** Checks the shape and the ISO 7064 check digits, which catch any one typing error. */
export function isValidIban(text: string): boolean {
  const iban = compactCode(text);
  if (!/^[A-Z]{2}\d{2}[A-Z\d]{11,30}$/.test(iban)) return false;
  const digits = [...iban.slice(4), ...iban.slice(0, 4)].map((character) => parseInt(character, 36));
  return BigInt(digits.join('')) % 97n === 1n;
}

export function groupIban(iban: string): string {
  return compactCode(iban).replace(/(.{4})(?=.)/g, '$1 ');
}

export interface Transfer {
  holder: string;
  iban: string;
  bic: string;
  cents: number;
  reference: string;
}

const EPC_MOST_BYTES = 331;
const EPC_MOST_CENTS = 99_999_999_999;

/** The text of a QR code for a SEPA credit transfer (EPC069-12, version 002), or `null` if none can hold it. */
export function epcPayload({ holder, iban, bic, cents, reference }: Transfer): string | null {
  const field = (text: string, most: number): string =>
    [...text.replace(/\s+/g, ' ').trim()].slice(0, most).join('');
  if (cents < 1 || cents > EPC_MOST_CENTS || !isValidIban(iban) || !field(holder, 70)) return null;
  const payload = [
    ...['BCD', '002', '1', 'SCT', compactCode(bic), field(holder, 70), compactCode(iban)],
    ...[`EUR${(cents / 100).toFixed(2)}`, '', '', field(reference, 140)],
  ].join('\n');
  return new TextEncoder().encode(payload).length <= EPC_MOST_BYTES ? payload : null;
}
