import { dueCents } from '../../../core/billing/statement.ts';
import { COLOURS, mm } from '../pdf/sheet.ts';
import type { StatementPage } from './page.ts';

interface Figure {
  label: string;
  value: string;
  unit?: string;
  note: string;
}

const CARD_HEIGHT = mm(19.5);
const CARD_GAP = mm(2.5);
const INSET = mm(3.2);

function keyFigures({ statement, format, words }: StatementPage): Figure[] {
  const { result, bill } = statement;
  const due = dueCents(statement);
  const tariff = (label: string, ct: number | null, none: string): Figure =>
    ct === null
      ? { label, value: '–', note: none }
      : { label, value: format.number(ct, 2), unit: format.priceUnit, note: words.tariffNote };
  return [
    {
      label: due > 0 ? words.toPay : due < 0 ? words.credit : words.nothingDue,
      value: format.money(Math.abs(due)),
      note: due < 0 ? words.fromCommunity : words.toCommunity,
    },
    tariff(words.buyingTariff, result.buyingTariffCt, words.nothingBought),
    tariff(words.sellingTariff, result.sellingTariffCt, words.nothingSold),
    {
      label: bill.savingCents < 0 ? words.extraCost : words.saving,
      value: format.money(Math.abs(bill.savingCents)),
      note: words.savingNote,
    },
  ];
}

/** The title, the period and the four figures that matter most. */
export function drawSummary(page: StatementPage): void {
  const { sheet, context, statement, format, words } = page;
  const { corrects } = statement;
  sheet.y += mm(2);
  sheet.text(corrects ? words.correctionTitle : words.title, sheet.left, sheet.y, { size: 16, bold: true });
  sheet.text(format.days(context.period), sheet.right, sheet.y + 5.8, { size: 10, align: 'right' });
  sheet.y += mm(9);
  if (corrects) {
    sheet.paragraph(words.corrects(corrects.originalNumber));
    sheet.y += mm(2);
  }

  const width = (sheet.width - 3 * CARD_GAP) / 4;
  keyFigures(page).forEach(({ label, value, unit = '', note }, index) => {
    const [x, y] = [sheet.left + index * (width + CARD_GAP), sheet.y];
    const [strong, soft] = index === 0 ? [COLOURS.white, COLOURS.white] : [COLOURS.ink, COLOURS.muted];
    sheet.panel({ x, y, width, height: CARD_HEIGHT }, index === 0 ? COLOURS.accent : COLOURS.panel);
    sheet.text(label, x + INSET, y + mm(2.4), { size: 8, colour: strong });
    const room = width - 2 * INSET - sheet.widthOf(unit, { size: 8 });
    const size = Math.min(16, (16 * room) / sheet.widthOf(value, { size: 16, bold: true }));
    const style = { size, bold: true, colour: strong };
    sheet.text(value, x + INSET, y + mm(6.3) + 16 - size, style);
    sheet.text(unit, x + INSET + sheet.widthOf(value, style) + 3, y + mm(6.3) + 7.7, {
      size: 8,
      colour: soft,
    });
    sheet.text(note, x + INSET, y + mm(14), { size: 7, colour: soft });
  });
  sheet.y += CARD_HEIGHT;
}
