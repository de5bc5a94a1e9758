import { expect, it } from 'vitest';
import { Format } from './format.ts';
import { firstValidLocale, safeFileName } from './host/host.ts';

const plain = (text: string) => text.replace(/\s/g, ' ');
const british = new Format('en-GB', () => 'America/Los_Angeles');
const german = new Format('de-DE', () => 'Europe/Berlin');

it('shows amounts in the locale, with no negative zero', () => {
  expect(
    [british.money(123456), german.money(123456), british.money(-0.4), british.money(null)].map(plain),
  ).toEqual(['€1,234.56', '1.234,56 €', '€0.00', '–']);
  expect([0, 0.1234, 12.34, 1234.5, 250_000].map(british.energy).map(plain)).toEqual([
    '0 kWh',
    '0.123 kWh',
    '12.3 kWh',
    '1,235 kWh',
    '250.0 MWh',
  ]);
});

it('shows money in the project’s currency', () => {
  const { money, cents, tariff } = new Format(
    'en-GB',
    () => 'UTC',
    () => 'GBP',
  );
  expect([money(150), cents(1.5), tariff(30)].map(plain)).toEqual(['£1.50', '1.5 p', '30.00 p/kWh']);
});

it('shows instants in the project’s zone, and calendar days as they are', () => {
  expect(british.dateTime('2025-06-01T03:00:00Z')).toBe('31 May 2025, 20:00');
  expect([british.date('2025-06-01'), british.month('2025-06')]).toEqual(['1 Jun 2025', 'Jun 2025']);
});

it('ends a period on its last day', () => {
  const timeline = { startMs: Date.parse('2025-06-01T07:00:00Z'), intervalMinutes: 15, count: 2 * 96 };
  expect(plain(british.period(timeline))).toMatch(/^1 ?– ?2 Jun 2025$/);
});

it('copes with the locales that systems report', () => {
  expect([
    firstValidLocale('de_AT.UTF-8'),
    firstValidLocale('c', 'en-US@posix'),
    firstValidLocale(''),
  ]).toEqual(['de-AT', 'en-US', 'en']);
});

it('keeps a name from becoming a path', () => {
  expect(safeFileName('../Fees: north/south.csv')).toBe('Fees  north south.csv');
});
