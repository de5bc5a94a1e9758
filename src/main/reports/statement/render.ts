import type { Statement, StatementContext } from '../../../core/billing/statement.ts';
import { Formats } from '../languages/formats.ts';
import { Sheet } from '../pdf/sheet.ts';
import { drawCommunityAmounts, drawComparison } from './amounts.ts';
import { energyColumn } from './energy.ts';
import { feeColumn } from './fee.ts';
import { drawFigures } from './figures.ts';
import { drawLetterhead } from './letterhead.ts';
import { oneLine, senderName, type StatementPage } from './page.ts';
import { drawPayment } from './payment.ts';
import { drawSummary } from './summary.ts';

function readingsNote({ context, statement, format, words }: StatementPage): string {
  const sentences = (['estimated', 'filled', 'synthetic', 'missing'] as const).flatMap((quality) => {
    const [count, all] = [statement.result[`${quality}Intervals`], context.intervals];
    const share = words.shareOfReadings(format.number(count), format.number(all), format.share(count / all));
    return count > 0 ? [words.readings[quality](share)] : [];
  });
  return sentences.length > 0 ? [words.readingsNote, ...sentences].join(' ') : '';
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
  sheet.paragraph(readingsNote(page), { size: 7 });
  drawFigures(sheet, [energyColumn(page), feeColumn(page)]);
  return sheet.finish((current, pages) => ({
    left: oneLine(sender, context.billing.footer),
    right: `${number} · ${words.page(current, pages)}`,
  }));
}
