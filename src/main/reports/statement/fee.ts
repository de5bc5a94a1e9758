import { roundHalfAway } from '../../../core/billing/rounding.ts';
import { sumOf } from '../../../core/numbers.ts';
import { drawGridMap, type GridMap } from '../pdf/grid-map.ts';
import { COLOURS, mm } from '../pdf/sheet.ts';
import type { TableRow } from '../pdf/table.ts';
import type { FigureColumn } from './figures.ts';
import type { StatementPage } from './page.ts';

const NAMED_BRANCHES = 3;

function explainFee({ context, statement, format, words }: StatementPage): string {
  const { baseFeeCt, baselineFeeCt, counterflow, capped } = context.fees;
  const { boughtKwh, soldKwh, gridFeeCt } = statement.result;
  const method = words.feeMethod(format.shortest(context.intervalMinutes));
  if (boughtKwh + soldKwh === 0) return `${method} ${words.noFee}`;
  return [
    method,
    words.counterflow[counterflow],
    baseFeeCt > 0 && words.baseFee(format.price(baseFeeCt)),
    words.feeAverage(format.price(gridFeeCt / (boughtKwh + soldKwh)), format.price(baselineFeeCt)),
    capped && words.feeCap,
  ]
    .filter(Boolean)
    .join(' ');
}

/** The cables that the customer paid most for. They go by number and length, since a name can be a member's. */
export function feeColumn(page: StatementPage): FigureColumn {
  const { sheet, context, statement, format, words } = page;
  const { sketch } = context;
  const { paidBranches, bus } = statement;
  const named = paidBranches.slice(0, NAMED_BRANCHES).filter(({ feeCt }) => roundHalfAway(feeCt) > 0);
  const rows = named.map(({ branch, feeCt }, index): TableRow => {
    const { kind, lengthM } = sketch.branches[branch];
    const length = lengthM ? `, ${format.number(Math.max(1, lengthM))} m` : '';
    return { badge: String(index + 1), cells: [words.branches[kind] + length, format.money(feeCt)] };
  });
  const restCents =
    roundHalfAway(statement.result.gridFeeCt) - sumOf(named, ({ feeCt }) => roundHalfAway(feeCt));
  if (rows.length > 0 && restCents !== 0)
    rows.push({ swatch: COLOURS.white, cells: [words.feeRest, format.money(restCents)] });

  const markers: GridMap['markers'] = [];
  if (bus !== null) markers.push({ bus, label: words.you, colour: COLOURS.amber, shape: 'circle' });
  if (sketch.connection !== null)
    markers.push({ bus: sketch.connection, label: words.connection, colour: COLOURS.ink, shape: 'square' });
  const highlights = paidBranches.map(({ branch, feeCt }, index) => ({
    branch,
    weight: feeCt / paidBranches[0].feeCt,
    badge: index < named.length ? String(index + 1) : undefined,
  }));
  return {
    heading: words.feeHeading,
    drawFigure: (box) => drawGridMap(sheet, box, { sketch, highlights, markers }),
    legend: { columns: [{}, { width: mm(24) }], rows },
    text: explainFee(page),
  };
}
