// Writes made-up readings in a random layout, so that a reader can be held to values that are known.
import { DateTime } from 'luxon';
import { seededRandom } from '../../src/core/random.ts';
import { LANGUAGES } from './meter-languages.ts';

const SHAPES = ['columns', 'register', 'signed', 'wide', 'dayRows', 'cumulative'];
const STAMPS = ['start', 'end', 'both', 'range', 'bareStart', 'bareEnd', 'offset', 'utc'];
const PER_KWH = { kWh: () => 1, Wh: () => 1000, kW: (hours) => 1 / hours, W: (hours) => 1000 / hours };

function choose(seed) {
  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const maybe = (chance = 0.5) => random() < chance;
  const words = pick(LANGUAGES);
  const shape = pick(SHAPES);
  const zone = pick(words.zones);
  const days = 3;
  let first = DateTime.fromObject(
    { year: 2024, month: pick([1, 3, 7, 9]), day: pick([1, 11, 27]) },
    { zone },
  );
  if (shape !== 'dayRows' && maybe(0.7)) {
    while (first.plus({ days: 1 }).offset === first.plus({ days: 2 }).offset) first = first.plus({ days: 1 });
  } else first = first.set({ month: pick([1, 6]) });
  const gross = shape !== 'signed' && maybe(0.3);
  return {
    ...{ random, pick, maybe, words, shape, zone, first, gross },
    last: first.plus({ days }),
    minutes: pick([10, 15, 15, 30, 60]),
    meters: shape === 'wide' ? pick([2, 3]) : pick([1, 1, 2]),
    stamps: shape === 'cumulative' ? pick(['bareEnd', 'offset']) : pick(STAMPS),
    unit: pick(shape === 'cumulative' ? ['kWh', 'Wh'] : Object.keys(PER_KWH)),
    names: pick(gross ? words.gross : words.net),
    dateFormat: pick(words.dates),
    timeFormat: pick(words.locale === 'en' ? ['HH:mm', 'h:mm a', 'HH:mm:ss'] : ['HH:mm', 'H:mm', 'HH:mm:ss']),
    split: maybe(),
    separator: pick([';', ';', ',', '\t', '|']),
    comma: maybe(),
  };
}

function makeMeters({ random, maybe, first, last, minutes, meters, shape }) {
  const count = last.diff(first).as('minutes') / minutes;
  const gap =
    shape !== 'cumulative' && maybe(0.3) ? [Math.floor(count * 0.7), Math.floor(count * 0.7) + 3] : [0, 0];
  return Array.from({ length: meters }, (_, meter) => ({
    id: `00${7314 + meter}`,
    readings: Array.from({ length: count }, (_, at) => {
      const start = first.plus({ minutes: at * minutes });
      const exportWh = start.hour >= 9 && start.hour < 16 ? Math.ceil(random() * 900) : 0;
      const importWh = exportWh > 0 && shape === 'signed' ? 0 : Math.ceil(random() * 700);
      return { start, end: start.plus({ minutes }), importWh, exportWh, estimated: at % 50 === 7 };
    }).filter((_, at) => at < gap[0] || at >= gap[1]),
  }));
}

/** The headers that say when, and what gives a reading's cells under them. */
function timeColumns({ words, pick, stamps, split, dateFormat, timeFormat }) {
  const text = (moment, format) => moment.setLocale(words.locale).toFormat(format);
  const [date, time] = [(moment) => text(moment, dateFormat), (moment) => text(moment, timeFormat)];
  const full = (moment) => `${date(moment)} ${time(moment)}`;
  if (stamps === 'offset')
    return [[pick(words.end)], ({ end }) => [end.toISO({ suppressMilliseconds: true })]];
  if (stamps === 'utc') return [[`${pick(words.start)} (UTC)`], ({ start }) => [full(start.toUTC())]];
  if (stamps === 'range') {
    return [
      [pick(words.date), pick(words.time)],
      ({ start, end }) => [date(start), `${time(start)} - ${time(end)}`],
    ];
  }
  if (stamps === 'both') {
    const edges = [pick(words.start), pick(words.end)];
    return split
      ? [[pick(words.date), ...edges], ({ start, end }) => [date(start), time(start), time(end)]]
      : [edges, ({ start, end }) => [full(start), full(end)]];
  }
  const edge = /end/i.test(stamps) ? 'end' : 'start';
  const named = !stamps.startsWith('bare');
  return split
    ? [
        [pick(words.date), pick(named ? words[edge] : words.time)],
        (one) => [date(one[edge]), time(one[edge])],
      ]
    : [[pick(named ? words[edge] : words.stamp)], (one) => [full(one[edge])]];
}

function dayRows({ words, pick, names, unit, dateFormat, maybe }, meters, number) {
  const days = (readings) => [...Map.groupBy(readings, ({ start }) => start.toISODate()).values()];
  const [model] = days(meters[0].readings);
  const heading = pick([
    ({ start }) => start.toFormat('HH:mm'),
    ({ end }) => end.toFormat('H:mm'),
    (_, at) => `V${at + 1}`,
  ]);
  const sum = maybe();
  const rows = meters.flatMap(({ id, readings }) =>
    days(readings).flatMap((day) =>
      ['importWh', 'exportWh'].map((key, side) => [
        id,
        day[0].start.setLocale(words.locale).toFormat(dateFormat),
        names[side],
        unit,
        ...model.map(({ start }) => {
          const reading = day.find(
            (one) => one.start.hour === start.hour && one.start.minute === start.minute,
          );
          return reading ? number(reading[key]) : '';
        }),
        ...(sum ? [number(99_000)] : []),
      ]),
    ),
  );
  const keys = [words.meter, words.date, words.register, words.unit].map(pick);
  return [[...keys, ...model.map(heading), ...(sum ? [words.total] : [])], ...rows];
}

function intervalRows(layout, meters, number) {
  const { words, pick, maybe, shape, names, unit, minutes } = layout;
  const [timeHeader, timeCells] = timeColumns(layout);
  const withUnit = pick([
    (name) => `${name} (${unit})`,
    (name) => `${name} [${unit}]`,
    (name) => `${name} ${unit}`,
  ]);
  let header;
  let rows;
  if (shape === 'wide') {
    header = [...timeHeader, ...meters.flatMap(({ id }) => names.map((name) => withUnit(`${id} ${name}`)))];
    rows = meters[0].readings.map((reading, at) => [
      ...timeCells(reading),
      ...meters.flatMap(({ readings }) => [number(readings[at].importWh), number(readings[at].exportWh)]),
    ]);
  } else {
    const values =
      {
        register: [pick(words.register), pick(words.value), pick(words.unit)],
        signed: [withUnit(pick(words.value))],
      }[shape] ?? names.map(withUnit);
    const [quality, foreign] = [shape !== 'cumulative' && maybe(0.4), maybe(0.4)];
    layout.marksEstimates = quality;
    header = [pick(words.meter), ...timeHeader, ...values];
    header.push(...(quality ? [words.quality[0]] : []), ...(foreign ? [pick(words.foreign)] : []));
    const blocks = meters.map(({ id, readings }) => {
      const totals = [8_123_456, 2_345_678];
      const cells = ({ importWh, exportWh }) => {
        if (shape === 'signed') return [[number(importWh - exportWh)]];
        if (shape === 'register')
          return [importWh, exportWh].map((wh, side) => [names[side], number(wh), unit]);
        if (shape === 'cumulative')
          return [[number((totals[0] += importWh)), number((totals[1] += exportWh))]];
        return [[number(importWh), number(exportWh)]];
      };
      const opening = {
        start: readings[0].start.minus({ minutes }),
        end: readings[0].start,
        importWh: 0,
        exportWh: 0,
      };
      return [...(shape === 'cumulative' ? [opening] : []), ...readings].map((reading) =>
        cells(reading).map((own) => [
          ...[id, ...timeCells(reading), ...own],
          ...(quality ? [words.quality[reading.estimated ? 2 : 1]] : []),
          ...(foreign ? [number(230 + reading.importWh)] : []),
        ]),
      );
    });
    rows = maybe() ? blocks.flat(2) : blocks[0].flatMap((_, at) => blocks.flatMap((block) => block[at]));
  }
  return [header, ...(maybe(0.25) ? rows.reverse() : rows)];
}

function encode({ pick, maybe, separator, words }, [header, ...rows]) {
  const recase = pick([
    (text) => text,
    (text) => text,
    (text) => text.toUpperCase(),
    (text) => text.toLowerCase(),
  ]);
  const lines = [header.map(recase), ...rows];
  if (maybe(0.3)) lines.splice(40, 0, ['']);
  if (maybe(0.3))
    lines.push([words.total, ...rows[0].slice(1).map((cell) => (/^[\d.,]+$/.test(cell) ? '999' : ''))]);
  if (maybe(0.4)) lines.unshift([pick(words.title)], [words.date[0], '14.11.2024'], ['']);
  const [quoteAll, trailing] = [maybe(0.2), maybe(0.2) ? separator : ''];
  const cell = (text) => (quoteAll || text.includes(separator) ? `"${text}"` : text);
  const text = lines
    .map((line) => line.map(cell).join(separator) + trailing)
    .join(pick(['\n', '\r\n', '\r']));
  const encoding = pick(['utf8', 'marked', 'utf16le', ...(/^[\0-\xff]*$/.test(text) ? ['latin1'] : [])]);
  if (encoding === 'utf8' || encoding === 'latin1') return Buffer.from(text, encoding);
  return Buffer.from(`\ufeff${text}`, encoding === 'marked' ? 'utf8' : encoding);
}

export function randomMeterFile(seed) {
  const layout = choose(seed);
  const meters = makeMeters(layout);
  const number = (wh) => {
    const text = String(Number(((wh / 1000) * PER_KWH[layout.unit](layout.minutes / 60)).toFixed(6)));
    return layout.comma ? text.replace('.', ',') : text;
  };
  const rows = (layout.shape === 'dayRows' ? dayRows : intervalRows)(layout, meters, number);
  const { zone, minutes, marksEstimates = false } = layout;
  // These keys mark a grid operator's file, which cannot show own use.
  const gross = layout.gross && !['CUPS', 'PRM'].includes(rows[0][0]);
  const description = `${layout.shape}, ${layout.stamps}, ${zone}:\n${rows
    .slice(0, 3)
    .map((row) => row.slice(0, 12).join(' | '))
    .join('\n')}`;
  return { bytes: encode(layout, rows), zone, minutes, gross, marksEstimates, meters, description };
}
