import { COLOURS, mm } from '../pdf/sheet.ts';
import { oneLine, senderName, SMALL_PRINT, type StatementPage } from './page.ts';

/** A4: DIN 5008 form A, for DL and C6/5 envelopes. Letter: a #10 envelope. Folds are from the top edge. */
const WINDOWS = {
  A4: { top: mm(45), height: mm(27), folds: [mm(87), mm(192)] },
  Letter: { top: mm(54), height: mm(24), folds: [mm(95), mm(190)] },
};
const WINDOW_WIDTH = mm(78);
const LOGO = { width: mm(48), height: mm(18) };
const HEAD_TOP = mm(13);

function drawSender(page: StatementPage): void {
  const { sheet, context } = page;
  const width = sheet.width - (context.logo ? LOGO.width + mm(6) : 0);
  const style = { size: 15, bold: true, colour: COLOURS.accent };
  const size = sheet.fittingSize(senderName(page), style, { width, height: mm(9.5) }, 9);
  const y =
    HEAD_TOP + sheet.text(senderName(page), sheet.left, HEAD_TOP, { ...style, size, width, height: mm(10) });
  const contact = [oneLine(context.billing.address), oneLine(context.billing.contact)]
    .filter(Boolean)
    .join('\n');
  sheet.text(contact, sheet.left, y + 1, { ...SMALL_PRINT, size: 7.5, width, height: mm(14) });
  if (context.logo) {
    sheet.doc.image(Buffer.from(context.logo, 'base64'), sheet.right - LOGO.width, HEAD_TOP, {
      fit: [LOGO.width, LOGO.height],
      align: 'right',
    });
  }
}

/** Returns where it ends. A long address gets smaller to stay in the window, but is never cut. */
function drawAddress(page: StatementPage, x: number): number {
  const { sheet, context, statement } = page;
  const { top, height } = WINDOWS[context.billing.paper];
  if (context.billing.address) {
    const style = { ...SMALL_PRINT, size: 6, width: WINDOW_WIDTH };
    const parts = [senderName(page), oneLine(context.billing.address)];
    const returnTo = parts.join(sheet.widthOf(oneLine(...parts), style) < WINDOW_WIDTH ? ' · ' : '\n');
    const tall = Math.min(sheet.heightOf(returnTo, style), mm(6));
    sheet.text(returnTo, x, top - mm(2) - tall, { ...style, height: tall + 1 });
    sheet.rule(x, top - mm(1.5), WINDOW_WIDTH);
  }
  const text = `${statement.recipient.name}\n${statement.recipient.address}`.trim().replace(/\n\s*\n/g, '\n');
  const size = sheet.fittingSize(text, { size: 10 }, { width: WINDOW_WIDTH, height }, 7);
  return top + Math.max(height, sheet.text(text, x, top, { size, width: WINDOW_WIDTH }));
}

function drawFacts({ sheet, context, statement, format, words }: StatementPage, x: number): number {
  const { customerNumber, meterIds } = statement.recipient;
  const [labelWidth, width] = [mm(27), mm(49)];
  const facts = [
    [words.documentNumber, statement.number ?? words.draft],
    [words.issuedOn, format.date(context.issuedOn)],
    [words.customerNumber, customerNumber],
    [words.meters(meterIds.length), meterIds.join(', ')],
  ].filter(([, value]) => value);
  let y = WINDOWS[context.billing.paper].top;
  facts.forEach(([label, value], index) => {
    sheet.text(label, x, y + 0.5, { ...SMALL_PRINT, size: 7.5 });
    // A metering point's number has 33 characters, and should not be broken.
    const longestWord = Math.max(...value.split(' ').map((word) => sheet.widthOf(`${word} `, { size: 8 })));
    const largest = Math.max(6, Math.min(8, (8 * width) / longestWord - 0.1));
    const size = sheet.fittingSize(value, { size: largest }, { width, height: mm(13) }, 6);
    y += sheet.text(value, x + labelWidth, y + 8 - size, { size, width, bold: index === 0 }) + 8 - size + 1.5;
  });
  return y;
}

export function drawLetterhead(page: StatementPage): void {
  const { sheet, context } = page;
  const [left, right] = [sheet.left, sheet.right - mm(76)];
  const windowOnLeft = context.billing.addressWindow === 'left';
  for (const fold of WINDOWS[context.billing.paper].folds) sheet.rule(mm(5), fold, mm(3), COLOURS.faint);
  drawSender(page);
  sheet.y = Math.max(
    drawAddress(page, windowOnLeft ? left : right),
    drawFacts(page, windowOnLeft ? right : left),
  );
}
