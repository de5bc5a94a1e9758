import { expect, test } from 'vitest';
import { calendarPeriods, daysOf, monthsIn, withoutDays } from './periods.ts';

test('the days of a run are those of the project’s time zone', () => {
  const march = { startMs: Date.parse('2025-02-28T23:00:00Z'), intervalMinutes: 60, count: 743 };
  expect(daysOf(march, 'Europe/Vienna')).toEqual({ from: '2025-03-01', to: '2025-03-31' });
  expect(daysOf(march, 'America/New_York')).toEqual({ from: '2025-02-28', to: '2025-03-31' });
});

test('periods follow the calendar, leap days included', () => {
  const days = { from: '2023-12-31', to: '2024-02-01' };
  expect(calendarPeriods('month', days).at(-1)).toEqual({
    name: 'February 2024',
    from: '2024-02-01',
    to: '2024-02-29',
  });
  expect(calendarPeriods('quarter', days).map(({ name }) => name)).toEqual(['Q4 2023', 'Q1 2024']);
  expect(calendarPeriods('year', days).map(({ to }) => to)).toEqual(['2023-12-31', '2024-12-31']);
});

test('a part of a month counts by its days', () => {
  expect(monthsIn({ from: '2025-01-01', to: '2025-12-31' })).toBe(12);
  expect(monthsIn({ from: '2025-02-15', to: '2025-04-15' })).toBe(2);
  expect(monthsIn({ from: '2025-06-01', to: '2025-06-07' })).toBe(0.23);
});

test('closed days are cut out of a period', () => {
  const taken = [
    { from: '2025-02-01', to: '2025-02-28' },
    { from: '2024-01-01', to: '2025-01-10' },
  ];
  expect(withoutDays({ from: '2025-01-01', to: '2025-03-31' }, taken)).toEqual([
    { from: '2025-01-11', to: '2025-01-31' },
    { from: '2025-03-01', to: '2025-03-31' },
  ]);
});
