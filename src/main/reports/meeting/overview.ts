import { sumOf } from '../../../core/numbers.ts';
import { drawBarChart } from '../pdf/bar-chart.ts';
import { drawGridMap } from '../pdf/grid-map.ts';
import { COLOURS, mm } from '../pdf/sheet.ts';
import { drawTable, type TableRow } from '../pdf/table.ts';
import { heading, kwhText, legend, type Page, prose } from './page.ts';

const LOAD_BANDS = [
  { upTo: 0.5, label: 'Up to half of its rating', colour: COLOURS.accentLight },
  { upTo: 1, label: 'More than half', colour: COLOURS.amber },
  { upTo: Infinity, label: 'Overloaded', colour: '#b02a1e' },
];

const FLOWS = [
  { key: 'sharedKwh', sign: 1, label: 'Shared among members', colour: COLOURS.accentLight },
  { key: 'gridImportKwh', sign: 1, label: 'Bought from suppliers', colour: COLOURS.faint },
  { key: 'gridExportKwh', sign: -1, label: 'Sold to suppliers', colour: COLOURS.amber },
] as const;

export function drawTitle(page: Page): void {
  const { sheet, formats, content } = page;
  const { balance, demandKwh, recovery, members } = content;
  sheet.paragraph('Report for the members’ meeting', { size: 10, bold: true, colour: COLOURS.accent });
  sheet.paragraph(content.community, { size: 20, bold: true });
  const facts = [formats.days(content.days), `${members.length} members`, content.scenario];
  sheet.paragraph(facts.filter(Boolean).join(' · '), { size: 9.5, colour: COLOURS.muted });
  sheet.y += mm(4);

  const figures = [
    [kwhText(page, balance.sharedKwh), 'shared among members'],
    [demandKwh > 0 ? formats.share(balance.sharedKwh / demandKwh) : '–', 'of their demand met'],
    [formats.money(sumOf(members, ({ gainsCt }) => gainsCt.noCommunity)), 'saved against no community'],
    [recovery === null ? '–' : formats.share(recovery), 'of the usual grid fee paid'],
  ];
  const [gap, height] = [mm(2.5), mm(16)];
  const width = (sheet.width + gap) / figures.length - gap;
  figures.forEach(([figure, label], position) => {
    const x = sheet.left + position * (width + gap);
    sheet.panel({ x, y: sheet.y, width, height });
    const size = sheet.fittingSize(figure, { size: 13, bold: true }, { width: width - mm(6), height: 20 }, 7);
    sheet.text(figure, x + mm(3), sheet.y + mm(2.6), { size, bold: true });
    sheet.text(label, x + mm(3), sheet.y + mm(9.6), { size: 7.5, colour: COLOURS.muted });
  });
  sheet.y += height;
}

export function drawGrid(page: Page): void {
  const { sheet, formats, content } = page;
  const { sketch, peakUtilisations } = content;
  const overloaded = peakUtilisations.filter((utilisation) => utilisation > 1).length;
  heading(page, 'The grid', 85);
  prose(
    page,
    `Each line is drawn by its highest load in the period. The busiest reached ${formats.share(Math.max(0, ...peakUtilisations))} of its rating. ` +
      (overloaded === 0
        ? 'None was overloaded.'
        : `${overloaded} ${overloaded === 1 ? 'was' : 'were'} overloaded at times.`),
  );
  const highlights = peakUtilisations
    .map((utilisation, branch) => ({
      branch,
      weight: Math.min(1, utilisation),
      colour: LOAD_BANDS.find(({ upTo }) => utilisation <= upTo)?.colour,
    }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => a.weight - b.weight);
  const connection = { label: 'Grid connection', colour: COLOURS.ink, shape: 'square' } as const;
  const markers = sketch.connection === null ? [] : [{ ...connection, bus: sketch.connection }];
  drawGridMap(
    sheet,
    { x: sheet.left, y: sheet.y, width: sheet.width, height: mm(66) },
    { sketch, highlights, markers },
  );
  sheet.y += mm(68);
  legend(page, LOAD_BANDS);
}

export function drawEnergy(page: Page): void {
  const { sheet, formats, content } = page;
  const { months, ownUseKwh } = content;
  heading(page, 'The energy balance', 80);
  const row = (label: string, kwh: number): TableRow => ({ cells: [label, kwhText(page, kwh)] });
  drawTable(sheet, {
    columns: [{}, { width: mm(35) }],
    rows: [
      ...(ownUseKwh === null ? [] : [row('Used by those who generated it', ownUseKwh)]),
      row('Demand that members drew from the grid', content.demandKwh),
      row('Surplus that members fed into the grid', content.surplusKwh),
      ...FLOWS.map(({ key, label, colour }, position): TableRow => ({
        ...row(
          label,
          sumOf(months, (month) => month[key]),
        ),
        swatch: colour,
        kind: position === 0 ? 'subtotal' : undefined,
      })),
    ],
  });
  sheet.y += mm(3);
  drawBarChart(
    sheet,
    { x: sheet.left, y: sheet.y, width: sheet.width, height: mm(48) },
    {
      caption: 'kWh by month: demand above the line, and surplus that was sold to suppliers below it',
      formatTick: (value, decimals) => formats.number(value, decimals),
      bars: months.map((month) => ({
        label: `${formats.words.months[Number(month.month.slice(5)) - 1].slice(0, 3)} ${month.month.slice(0, 4)}`,
        parts: FLOWS.map(({ key, sign, colour }) => ({ value: sign * month[key], colour })),
      })),
    },
  );
  sheet.y += mm(48);
}

export function drawRecovery(page: Page): void {
  const { sheet, formats, content } = page;
  const { balance, recovery, recoveryTarget, baselineFeeCt } = content;
  heading(page, 'Does the grid operator get its money?', 40);
  if (recovery === null)
    return prose(page, 'Nothing could be shared, so the grid operator collects what it always did.');
  const aim =
    recoveryTarget === null
      ? 'The fee rate was given'
      : `The fee rate was chosen to reach ${formats.share(recoveryTarget)}`;
  const mean =
    balance.sharedKwh > 0
      ? ` A shared kWh paid ${formats.price(balance.gridFeesCt / balance.sharedKwh)} on average, half from each side, and ${formats.share(balance.cappedKwh / balance.sharedKwh)} of the shared energy was billed at the cap.`
      : '';
  prose(
    page,
    `It collects ${formats.share(recovery)} of what the same energy would have paid as ordinary supply. ${aim} (ρ = ${formats.number(content.rho, 1)}).${mean}`,
  );
  const [feesCt, extraCt] = [balance.gridFeesCt, baselineFeeCt * balance.extraKwh].map(Math.round);
  drawTable(sheet, {
    columns: [{}, { width: mm(35) }],
    rows: [
      { cells: ['Fees from trades', formats.money(feesCt)] },
      {
        cells: [
          'The ordinary fee on energy that could have been shared, but was not',
          formats.money(extraCt),
        ],
      },
      { cells: ['Collected', formats.money(feesCt + extraCt)], kind: 'total' },
      {
        cells: [
          `As ordinary supply: ${kwhText(page, balance.shareableKwh)} at ${formats.price(baselineFeeCt)}`,
          formats.money(baselineFeeCt * balance.shareableKwh),
        ],
      },
    ],
  });
}
