import { type EnergySide, type EnergySplit, splitEnergy, totalKwh } from '../../../core/billing/statement.ts';
import { drawBarChart } from '../pdf/bar-chart.ts';
import { COLOURS, mm } from '../pdf/sheet.ts';
import type { FigureColumn } from './figures.ts';
import type { StatementPage } from './page.ts';

const SOURCES = [
  { key: 'ownKwh', word: 'ownUse', colour: COLOURS.amber },
  { key: 'communityKwh', word: 'viaCommunity', colour: COLOURS.accentLight },
  { key: 'gridKwh', word: 'viaGrid', colour: COLOURS.faint },
] as const;

function describeShares(
  { statement, format, words }: StatementPage,
  use: EnergySplit,
  generation: EnergySplit,
): string {
  const { ownUseKnown } = statement.result;
  const [usedKwh, fedInKwh] = [totalKwh(use), generation.communityKwh + generation.gridKwh];
  const local = (): string => format.share((use.ownKwh + use.communityKwh) / usedKwh);
  const sentences = [];
  if (usedKwh > 0)
    sentences.push(
      use.ownKwh > 0
        ? words.selfSufficiency(format.share(use.ownKwh / usedKwh), local())
        : words.localShare(local()),
    );
  if (fedInKwh > 0) sentences.push(words.soldShare(format.share(generation.communityKwh / fedInKwh)));
  if (fedInKwh > 0 && usedKwh > 0 && !ownUseKnown) sentences.push(words.ownUseUnknown);
  return sentences.join(' ') || words.noEnergy;
}

/** Month by month, where the customer's energy came from and where it went. */
export function energyColumn(page: StatementPage): FigureColumn {
  const { sheet, context, statement, format, words } = page;
  const { result, earlierMonths } = statement;
  const { ownUseKnown } = result;
  const totals = {
    use: splitEnergy(result, 'use', ownUseKnown),
    generation: splitEnergy(result, 'generation', ownUseKnown),
  };
  const names = ownUseKnown
    ? { use: words.used, generation: words.generated }
    : { use: words.drawn, generation: words.fedIn };
  const active = (['use', 'generation'] as const).filter((side) => totalKwh(totals[side]) > 0);
  const sides: EnergySide[] = active.length > 0 ? active : ['use'];
  const sources = SOURCES.filter(({ key }) => key !== 'ownKwh' || ownUseKnown);
  const severalYears = context.months.length > 12;

  const months = [
    ...earlierMonths,
    ...result.months.map((account, index) => ({ month: context.months[index], account })),
  ];
  const bars = months.map(({ month, account }, index) => ({
    label: words.months[Number(month.slice(5)) - 1] + (severalYears ? ` ${month.slice(2, 4)}` : ''),
    pale: index < earlierMonths.length,
    parts: sides.flatMap((side, position) => {
      const split = splitEnergy(account, side, ownUseKnown);
      return sources.map(({ key, colour }) => ({
        value: position === 0 ? split[key] : -split[key],
        colour,
      }));
    }),
  }));
  return {
    heading: words.energyHeading,
    drawFigure: (box) =>
      drawBarChart(sheet, box, {
        bars,
        formatTick: (value, decimals) => format.number(value, decimals),
        caption: [
          ...sides.map((side, position) => `${'↑↓'[position]} ${names[side]}, kWh`),
          earlierMonths.length > 0 ? words.paleMonths : '',
        ]
          .join('    ')
          .trim(),
      }),
    legend: {
      columns: [{}, ...sides.map(() => ({ width: mm(24) }))],
      rows: [
        { kind: 'caption', cells: ['', ...sides.map((side) => names[side])] },
        ...sources.map(({ key, word, colour }) => ({
          swatch: colour,
          cells: [words[word], ...sides.map((side) => `${format.number(totals[side][key], 2)} kWh`)],
        })),
      ],
    },
    text: describeShares(page, totals.use, totals.generation),
  };
}
