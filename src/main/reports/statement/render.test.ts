import { describe, expect, test } from 'vitest';
import { readPdf } from '../../../../test/support/pdf.ts';
import { projectOf } from '../../../../test/support/project.ts';
import { randomCommunity } from '../../../../test/support/settle.ts';
import { hamlet, setBilling, settle } from '../../../../test/support/statements.ts';
import { billOf } from '../../../core/billing/bill.ts';
import { totalCentsOf } from '../../../core/billing/lines.ts';
import { Quality } from '../../../core/readings/series.ts';
import { unwatchedJob } from '../../jobs/job.ts';
import { draftStatements } from '../statement-set.ts';
import { renderStatement } from './render.ts';

const IBAN = 'DE89370400440532013000';
const LONG_NAME = 'Wohnungseigentümergemeinschaft Ελαιώνας und Берёзовая роща am Oberen Mühlbachweg';
const LONG_ADDRESS =
  'c/o Grundstücksverwaltungsgesellschaft Donaudampfschifffahrt mbH\nObere Kurfürstenallee am Wasserturm 123a, Hinterhaus\n82467 Garmisch-Partenkirchen';

async function draft(community = hamlet(), billing = {}) {
  const project = projectOf(community);
  setBilling(project, billing);
  const run = await settle(project);
  const { context, statements } = await draftStatements(run, unwatchedJob);
  const read = async (row) => readPdf(await renderStatement(context, statements[row]));
  return { run, context, statements, read };
}

describe('with default settings', () => {
  test('a consumer’s statement is one page with the hand-worked amounts', async () => {
    const { pages, rows, text } = await (await draft()).read(1);
    expect(pages).toBe(1);
    expect(rows).toEqual(
      expect.arrayContaining([
        'Energy bought from neighbours 90.00 kWh × 19.00 ct/kWh = €17.10',
        'Grid fee, your half 90.00 kWh × 2.00 ct/kWh = €1.80',
        'Amount to pay €18.90',
        'Energy bought from the grid 30.00 kWh × 30.00 ct/kWh = €9.00',
        'Total, community and supplier together €27.90',
        'Without the community, your total would have been €36.00',
        'Your saving €8.10',
      ]),
    );
    for (const part of [
      'Millhouse Bakery Millhouse Lane 1',
      'Document number Draft',
      '30 Jun 2025 – 1 Jul 2025',
      'Your tariff for buying 23.25 ct/kWh',
      '75% of the energy',
    ])
      expect(text).toContain(part);
    expect(text).not.toContain('Own use');
  });

  test('a producer is credited, and one who never traded is told so', async () => {
    const { read } = await draft();
    const producer = await read(0);
    expect(producer.text).toContain('You receive €16.15');
    expect(producer.rows).toContain('Energy sold to neighbours 95.00 kWh × -19.00 ct/kWh = -€18.05');
    expect(producer.text).toContain('Your tariff for selling 15.13 ct/kWh');
    const idle = await read(3);
    expect(idle.text).toMatch(
      /Nothing to pay €0.00.*neither bought nor sold.*together €3.00.*Your saving €0.00/,
    );
  });

  test('own use is shown for gross meters, and doubtful readings are noted', async () => {
    const community = hamlet();
    const meter = community.meters[2];
    [meter.kind, meter.importKwh[0], meter.exportKwh[0]] = ['gross', 20, 5];
    meter.quality.set([Quality.estimated, Quality.missing, Quality.synthetic]);
    const { text, pages } = await (await draft(community, { paper: 'Letter' })).read(2);
    expect(pages).toBe(1);
    expect(text).toContain('Own use 5.00 kWh');
    expect(text).toContain('you covered 25% of your use yourself, and 100% together');
    expect(text).toMatch(/1 of 4 \(25%\) were estimated.*synthetic profile.*are missing/);
  });

  test('no statement names another member, not even through a bus or a cable', async () => {
    const { read } = await draft(hamlet({ rho: 5000 }));
    const { text, info } = await read(1);
    expect(text).toContain('Cable, 120 m');
    expect(text + JSON.stringify(info)).not.toMatch(/Sunbarn|Orchard|Night|K-10[134]/);
  });

  test('every printed line multiplies out, and the total is the run’s', async () => {
    const { run, read } = await draft(randomCommunity(7, {}, { intervals: 24 }));
    const figure = (text) => Number(text.replace(/[€,]/g, ''));
    for (const [row, result] of run.result.customers.entries()) {
      const { rows } = await read(row);
      const lines = rows.flatMap((text) =>
        [
          text
            .match(/(\S+) kWh × (\S+) ct\/kWh = (\S+)$/)
            ?.slice(1)
            .map(figure),
        ].filter(Boolean),
      );
      expect(lines.length).toBeGreaterThan(2);
      for (const [kwh, ct, amount] of lines) expect(Math.abs(kwh * ct - amount * 100)).toBeLessThan(0.500001);
      const total = figure(
        rows
          .find((text) => text.startsWith('Total'))
          .split(' ')
          .at(-1),
      );
      expect(Math.round(total * 100)).toBe(totalCentsOf(result));
      expect(lines.reduce((sum, line) => sum + line[2], 0)).toBeCloseTo(total, 6);
      expect(Math.abs(total * 100 - result.totalCt)).toBeLessThan(2.5);
    }
  });
});

describe('with billing details', () => {
  const billing = {
    account: IBAN,
    vatPercent: { bought: 20, sold: 0, gridFee: 20, levy: 20, membership: 0 },
    levies: [{ name: 'Elektrizitätsabgabe', ctPerKwh: 15, on: 'bought' }],
    customers: [
      { id: 'K-102', number: '4711', language: 'de', vatPercent: {} },
      { id: 'K-101', number: '', language: null, vatPercent: { sold: 13 } },
    ],
  };

  test('language, number and VAT are each customer’s own', async () => {
    const { read } = await draft(hamlet(), billing);
    const german = await read(1);
    expect(german.rows).toEqual(
      expect.arrayContaining(['Netto 32,40 €', '20 % USt. auf 32,40 € 6,48 €', 'Ihre Mehrkosten 5,40 €']),
    );
    for (const part of [
      'Kundennummer 4711',
      '30.06.2025 – 01.07.2025',
      'Bitte überweisen Sie 38,88 €',
      'DE89 3704 0044',
      'App scannen',
    ])
      expect(german.text).toContain(part);
    expect((await read(0)).rows).toContain('VAT 13% on -€18.05 -€2.35');
  });

  test('another currency has its own units and no euro QR code', async () => {
    const { text } = await (await draft(hamlet(), { account: IBAN, currency: 'CHF' })).read(1);
    expect(text).toContain('19.00 Rp./kWh = CHF 17.10');
    expect(text).not.toMatch(/€|banking app/);
  });

  test.each([
    ['A4', 210, [44.7, 72]],
    ['Letter', 215.9, [53, 79]],
  ])('a long address in three scripts stays in the window on %s', async (paper, width, [top, bottom]) => {
    const community = hamlet();
    Object.assign(community.customers[1], { name: LONG_NAME, address: LONG_ADDRESS });
    const { pieces, size } = await (await draft(community, { ...billing, paper })).read(1);
    expect(size.width).toBeCloseTo(width, 0);
    const inWindow = pieces.filter(
      (piece) => piece.page === 1 && piece.right < 101 && piece.baseline > top && piece.baseline < bottom,
    );
    const squeezed = (text) => text.replace(/\s/g, '');
    expect(squeezed(inWindow.map(({ text }) => text).join(''))).toBe(squeezed(LONG_NAME + LONG_ADDRESS));
  });

  test('the fullest correction there can be takes two pages, within the margins', async () => {
    const levies = [1, 2, 3, 4, 5].map((n) => ({
      name: `Sehr lange Bezeichnung einer Abgabe für den Ausbau, Teil ${n}`,
      ctPerKwh: n,
      on: 'both',
    }));
    const vatPercent = { bought: 20, sold: 13, gridFee: 10, levy: 5, membership: 7 };
    const community = hamlet({ rho: 5000 });
    community.meters[2].quality.set([Quality.estimated, Quality.missing, Quality.synthetic]);
    const { context, statements } = await draft(community, {
      account: IBAN,
      paper: 'Letter',
      language: 'de',
      levies,
      vatPercent,
      membershipCentsPerMonth: 500,
    });
    const { result, terms } = statements[2];
    const corrects = { originalNumber: '1', number: '1', bill: billOf({ ...result, boughtCt: 1 }, terms) };
    const { pages, pieces, size } = await readPdf(
      await renderStatement(context, { ...statements[2], corrects }),
    );
    expect(pages).toBe(2);
    expect(
      pieces.filter(({ right, baseline }) => right > size.width - 17 || baseline > size.height - 10),
    ).toEqual([]);
  });
});

test('a statement’s bytes do not depend on those made before it', async () => {
  const { context, statements } = await draft();
  const named = (name) => ({ ...statements[0], recipient: { ...statements[0].recipient, name } });
  const first = await renderStatement(context, named('Ǻ Ώ Ё'));
  const { text } = await readPdf(await renderStatement(context, named('Å Ω Е Α А')));
  expect(text).toContain('Å Ω Е Α А');
  expect(await renderStatement(context, named('Ǻ Ώ Ё'))).toEqual(first);
});

test.each([
  ['en', 'are missing, and nothing was shared at those times.'],
  ['de', 'fehlen; zu diesen Zeiten wurde keine Energie geteilt.'],
])('a statement in "%s" says of missing readings that nothing was shared', async (language, sentence) => {
  const community = hamlet();
  community.meters[3].quality[0] = Quality.missing;
  const { read } = await draft(community, { language });
  expect((await read(3)).text).toContain(sentence);
});
