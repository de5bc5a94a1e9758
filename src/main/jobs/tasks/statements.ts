import type { StatementSet } from '../../../core/billing/statement.ts';
import { missingCharacters } from '../../reports/pdf/fonts.ts';
import { renderStatement } from '../../reports/statement/render.ts';
import type { WorkbookContent } from '../../reports/treasurer/workbook.ts';

export { checkLogo } from '../../reports/pdf/logo.ts';

export async function render({ context, statements }: StatementSet): Promise<Uint8Array[]> {
  const pdfs = [];
  for (const statement of statements) pdfs.push(await renderStatement(context, statement));
  return pdfs;
}

export function unprintable(texts: string[]): string[][] {
  return texts.map(missingCharacters);
}

export async function workbook(content: WorkbookContent): Promise<Uint8Array> {
  // ExcelJS is slow to load, and statements do not need it.
  const { buildWorkbook } = await import('../../reports/treasurer/workbook.ts');
  return buildWorkbook(content);
}
