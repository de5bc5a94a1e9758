// Which way the energy of a column flows, and what a negative value means.
import { clockOf, DAY_MS } from '../../../../core/readings/clock.ts';
import type { Flow } from '../../../../core/readings/mapping.ts';
import { counted } from '../../../../core/wording.ts';
import type { Inquiry } from '../inquiry.ts';
import { isPhase, type Direction, type Meaning } from '../meaning.ts';
import type { Readings } from './place.ts';

/** With fewer negative values than this share, a column named for one direction has faults, not a sign. */
const SIGNED_SHARE = 0.02;

interface Signs {
  positive: number;
  negative: number;
  nightKwh: number;
  dayKwh: number;
}

function signsOf({ kwh, startMs }: Readings, timeZone: string): Signs {
  const signs = { positive: 0, negative: 0, nightKwh: 0, dayKwh: 0 };
  const clock = clockOf(timeZone);
  for (let at = 0; at < kwh.length; at++) {
    if (!kwh[at]) continue;
    signs[kwh[at] > 0 ? 'positive' : 'negative']++;
    const hour = clock.hour(startMs[at]);
    if (hour >= 23 || hour < 3) signs.nightKwh += kwh[at];
    else signs.dayKwh += kwh[at];
  }
  return signs;
}

export interface FlowClues {
  meaning: Meaning;
  /** From the lines above the header, or the file's name. */
  title?: Meaning;
  /** The meter has no other column or register. */
  alone: boolean;
  name: string;
}

function guessFlow(readings: Readings, { meaning, title, name }: FlowClues, inquiry: Inquiry): Flow {
  const { positive, negative, nightKwh, dayKwh } = signsOf(readings, inquiry.given.timeZone ?? 'UTC');
  const nights = readings.endMs[readings.endMs.length - 1] - readings.startMs[0] >= DAY_MS;
  if (meaning.direction !== 'signed' && title?.direction === 'export') return 'export';
  const stray = negative < SIGNED_SHARE * positive && meaning.direction !== 'signed';
  if ((negative > 0 && !stray) || meaning.direction === 'signed') {
    if (nights && nightKwh < 0) {
      return inquiry.ask(
        'direction',
        `The values of ${name} are negative at night. What does the sign mean?`,
        [
          ['reversed', 'negative is taken from the grid'],
          ['signed', 'negative is fed in'],
        ],
      );
    }
    inquiry.tell('note', 'Negative values were read as energy fed in.', { direction: 'reversed' });
    return 'signed';
  }
  if (title?.direction === 'import') return 'import';
  // A day tariff is 0 at night too.
  const isTariff = meaning.part !== undefined && !isPhase(meaning);
  if (nights && !isTariff && nightKwh === 0 && dayKwh > 0) {
    const text = `Nothing names the direction of ${name}. It is 0 at night, so it was read as energy fed in.`;
    inquiry.tell('warning', text, { direction: 'import' });
    return 'export';
  }
  inquiry.tell('note', 'Values whose direction is not named were read as energy taken.', {
    direction: 'export',
  });
  return 'import';
}

/** Some portals head a generator's download "Consumption" too. */
function checkConsumption(readings: Readings, { name }: FlowClues, inquiry: Inquiry): Flow {
  const { nightKwh, dayKwh } = signsOf(readings, inquiry.given.timeZone ?? 'UTC');
  if (nightKwh !== 0 || dayKwh === 0) return 'import';
  return (
    inquiry.known('direction') ??
    inquiry.ask(
      'direction',
      `The title says that energy is fed in, and ${name} that it is taken. Which is it?`,
      [
        ['export', 'energy fed in'],
        ['import', 'energy taken'],
      ],
    )
  );
}

function signed(readings: Readings, sign: number): Readings {
  return { ...readings, kwh: readings.kwh.map((kwh) => Math.max(0, sign * kwh)) };
}

/** The readings by direction, none of them negative. `rowOf` gives the row of a reading. */
export function splitByDirection(
  readings: Readings,
  clues: FlowClues,
  rowOf: (index: number) => number,
  inquiry: Inquiry,
): [Direction, Readings][] {
  const { direction } = clues.meaning;
  const named = direction === 'import' || direction === 'export';
  let flow: Flow = named ? direction : (inquiry.known('direction') ?? guessFlow(readings, clues, inquiry));
  if (direction === 'import' && clues.alone && clues.title?.direction === 'export')
    flow = checkConsumption(readings, clues, inquiry);
  if (!named) inquiry.used.direction ??= flow;

  const firstNegative = readings.kwh.findIndex((kwh) => kwh < 0);
  if (firstNegative >= 0 && (flow === 'import' || flow === 'export')) {
    const { positive, negative } = signsOf(readings, 'UTC');
    if (positive === 0 && (negative > 1 || flow === 'export')) {
      inquiry.tell('note', `All values of ${clues.name} are negative. They were read without their sign.`);
      return [[flow, signed(readings, -1)]];
    }
    if (named && clues.alone && flow === 'import' && negative > 2 && negative >= SIGNED_SHARE * positive) {
      inquiry.tell('warning', `Negative values of ${clues.name} were read as energy fed in.`);
      flow = 'signed';
    } else {
      const text = `There ${negative > 1 ? 'are' : 'is'} ${counted(negative, 'negative value')} in ${clues.name}, first here. A negative value counts as missing.`;
      inquiry.tell('warning', text, named ? undefined : { direction: 'signed' }, rowOf(firstNegative));
      readings.kwh.forEach((kwh, at) => kwh < 0 && (readings.kwh[at] = NaN));
    }
  }
  if (flow === 'import' || flow === 'export') return [[flow, readings]];
  const sign = flow === 'signed' ? 1 : -1;
  return [
    ['import', signed(readings, sign)],
    ['export', signed(readings, -sign)],
  ];
}
