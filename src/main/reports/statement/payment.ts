import { compactCode, epcPayload, groupIban, isValidIban } from '../../../core/billing/payment.ts';
import { addDays } from '../../../core/billing/periods.ts';
import { dueCents, paymentReference } from '../../../core/billing/statement.ts';
import { drawQrCode } from '../pdf/qr-code.ts';
import { COLOURS, mm } from '../pdf/sheet.ts';
import { senderName, SMALL_PRINT, type StatementPage } from './page.ts';

const INSET = mm(3.2);
const QR_SIZE = mm(29);
const LABEL_WIDTH = mm(32);

export function drawPayment(page: StatementPage): void {
  const { sheet, context, statement, format, words } = page;
  const { account, accountHolder, bic, dueDays, currency } = context.billing;
  const cents = dueCents(statement);
  if (!account || cents === 0) return;
  const [amount, date] = [format.money(Math.abs(cents)), format.date(addDays(context.issuedOn, dueDays))];
  if (cents < 0) {
    sheet.y += mm(1.5);
    return sheet.paragraph(words.paidBy(amount, date));
  }

  const [holder, reference] = [accountHolder || senderName(page), paymentReference(context, statement)];
  const qrText = currency === 'EUR' ? epcPayload({ holder, iban: account, bic, cents, reference }) : null;
  const value = { width: sheet.width - LABEL_WIDTH - QR_SIZE - mm(30) };
  const details = [
    [words.accountHolder, holder],
    isValidIban(account) ? ['IBAN', groupIban(account)] : [words.account, account],
    ['BIC', compactCode(bic)],
    [words.reference, reference],
  ].filter(([, text]) => text);
  const textHeight = details.reduce(
    (sum, [, text]) => sum + sheet.heightOf(text, value) + 1.5,
    mm(7) + 2 * INSET,
  );
  const height = Math.max(textHeight, qrText ? QR_SIZE + mm(4) : 0);

  sheet.y += mm(4);
  sheet.makeRoom(height);
  sheet.panel({ x: sheet.left, y: sheet.y, width: sheet.width, height });
  const x = sheet.left + INSET;
  let y = sheet.y + (height - textHeight) / 2 + INSET;
  sheet.text(words.payBy(amount, date), x, y, { size: 10, bold: true });
  y += mm(7);
  for (const [label, text] of details) {
    sheet.text(label, x, y, { colour: COLOURS.muted });
    y += sheet.text(text, x + LABEL_WIDTH, y, value) + 1.5;
  }
  if (qrText) {
    const qrX = sheet.right - QR_SIZE - mm(2);
    drawQrCode(sheet, qrText, qrX, sheet.y + (height - QR_SIZE) / 2, QR_SIZE);
    sheet.text(words.scanToPay, qrX - mm(24), sheet.y + height - mm(9), {
      ...SMALL_PRINT,
      width: mm(22),
      align: 'right',
    });
  }
  sheet.y += height;
}
