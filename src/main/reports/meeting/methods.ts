import { sumOf } from '../../../core/numbers.ts';
import {
  ALTERNATIVE_TEXTS,
  ALTERNATIVES,
  countWinners,
  EVEN_CT,
  OWN_METHOD,
} from '../../../core/planning/methods/method.ts';
import { COLOURS, mm } from '../pdf/sheet.ts';
import { drawTable, type TableRow } from '../pdf/table.ts';
import type { MemberRow } from './content.ts';
import { heading, kwhText, type Page, prose } from './page.ts';

const NAME_WIDTH = mm(32);

function drawRules({ sheet }: Page): void {
  for (const { name, rule } of [OWN_METHOD, ...Object.values(ALTERNATIVE_TEXTS)]) {
    const style = { width: sheet.width - NAME_WIDTH };
    sheet.makeRoom(sheet.heightOf(rule, style));
    sheet.text(name, sheet.left, sheet.y, { bold: true });
    sheet.y += sheet.text(rule, sheet.left + NAME_WIDTH, sheet.y, style) + 2;
  }
  sheet.y += mm(3);
}

export function drawMethods(page: Page): void {
  const { sheet, formats, content } = page;
  const { balance, members, alternatives } = content;
  heading(page, 'Other ways to share the cost', 70);
  prose(
    page,
    'The same readings were also billed by other methods. The flat fee, flow tracing and the distance fee share the same energy and raise the same fees as the fee by cable load, so what one member gains, others lose. The last two columns count who pays less and more under the fee by cable load.',
  );
  drawRules(page);
  const rows = ALTERNATIVES.map((key): TableRow => {
    const { winners, losers } = countWinners(members.map(({ gainsCt }) => gainsCt[key]));
    const { sharedKwh, gridFeesCt } = alternatives[key];
    return {
      cells: [
        ALTERNATIVE_TEXTS[key].name,
        kwhText(page, sharedKwh),
        formats.money(gridFeesCt),
        `${winners}`,
        `${losers}`,
      ],
    };
  });
  drawTable(sheet, {
    columns: [{}, ...[26, 28, 32, 32].map((width) => ({ width: mm(width) }))],
    rows: [
      {
        kind: 'header',
        cells: ['Method', 'Shared', 'Fees from trades', 'Members pay less', 'Members pay more'],
      },
      {
        kind: 'highlight',
        cells: [OWN_METHOD.name, kwhText(page, balance.sharedKwh), formats.money(balance.gridFeesCt)],
      },
      ...rows,
    ],
  });
}

export function drawMembers(page: Page): void {
  const { sheet, formats, content } = page;
  const { members } = content;
  heading(page, 'Who wins and who loses', 35);
  prose(
    page,
    'What each member pays for electricity in all, before VAT, and gains (+) or loses (−) by our method against each of the others. A negative amount paid is income.',
    COLOURS.muted,
  );
  const gain = (ct: number): string => `${ct >= EVEN_CT ? '+' : ''}${formats.money(ct)}`;
  const cellsOf = (name: string, rows: MemberRow[]): string[] => [
    name,
    formats.money(sumOf(rows, ({ totalCt }) => totalCt)),
    ...ALTERNATIVES.map((key) => gain(sumOf(rows, ({ gainsCt }) => gainsCt[key]))),
  ];
  drawTable(sheet, {
    size: 8,
    padding: 1.1,
    columns: [{}, { width: mm(20) }, ...ALTERNATIVES.map(() => ({ width: mm(21) }))],
    rows: [
      {
        kind: 'header',
        cells: ['Member', 'Pays', ...ALTERNATIVES.map((key) => ALTERNATIVE_TEXTS[key].name)],
      },
      ...members.map((member) => ({ cells: cellsOf(member.name, [member]) })),
      { kind: 'total', cells: cellsOf('All members, before rounding', members) },
    ],
  });
}
