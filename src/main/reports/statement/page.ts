import type { Statement, StatementContext } from '../../../core/billing/statement.ts';
import type { Language } from '../languages/en.ts';
import type { Formats } from '../languages/formats.ts';
import { COLOURS, type Sheet } from '../pdf/sheet.ts';

/** What each block of a statement draws with. */
export interface StatementPage {
  sheet: Sheet;
  context: StatementContext;
  statement: Statement;
  format: Formats;
  words: Language;
}

export const SMALL_PRINT = { size: 7, colour: COLOURS.muted };

export function oneLine(...texts: string[]): string {
  return texts
    .flatMap((text) => text.split(/[\r\n]+/))
    .map((line) => line.trim())
    .filter(Boolean)
    .join(' · ');
}

export function senderName({ context, words }: Pick<StatementPage, 'context' | 'words'>): string {
  return context.communityName || words.community;
}
