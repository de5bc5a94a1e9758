// Plausible shapes of our own making. They are not standard load profiles, and no weather record is behind them.
import { mixSeed } from '../random.ts';
import { isWeekend } from './clock.ts';

export interface Moment {
  /** Days since 1970 on the local calendar. */
  day: number;
  hour: number;
  /** The hour without summer time, taken for the sun's. */
  solarHour: number;
  /** From 0 on 1 January to 2π. */
  yearAngle: number;
  latitude: number;
  seed: number;
}

const DEGREE = Math.PI / 180;
const WEATHER_SEED = 7919;

function chance(seed: number, stream: number, index: number): number {
  return mixSeed(mixSeed(seed, stream), index) / 2 ** 32;
}

/** Wanders between 0 and 1, with a new random value at each whole `position`. */
function drift(seed: number, stream: number, position: number): number {
  const index = Math.floor(position);
  const part = position - index;
  return (1 - part) * chance(seed, stream, index) + part * chance(seed, stream, index + 1);
}

function bump(hour: number, peakHour: number, widthHours: number): number {
  const away = Math.abs(hour - peakHour);
  return Math.exp(-0.5 * (Math.min(away, 24 - away) / widthHours) ** 2);
}

/** 1 in the middle of winter, -1 in the middle of summer. */
function winter({ yearAngle, latitude }: Moment): number {
  return Math.cos(yearAngle - 0.25) * (latitude < 0 ? -1 : 1);
}

function household(moment: Moment): number {
  const { day, seed } = moment;
  const hour = moment.hour + 1.6 * (chance(seed, 1, 0) - 0.5) + (chance(seed, 2, day) - 0.5);
  const weekend = isWeekend(day);
  const atHome = weekend ? 1 : 0.3 + 0.6 * chance(seed, 3, 0);
  const activity =
    0.55 * bump(hour, weekend ? 9 : 7, 1.1) +
    0.85 * atHome * bump(hour, 12.5, 2.4) +
    (1.15 + 0.3 * winter(moment)) * bump(hour, 19.3, 2.2);
  const time = day * 24 + moment.hour;
  const appliance = chance(seed, 4, Math.floor(time * 2)) < 0.1 * activity ? 2.2 : 0;
  return (0.36 + activity * (0.45 + 0.8 * drift(seed, 5, time)) + appliance) * (1 + 0.14 * winter(moment));
}

function business(moment: Moment): number {
  const { day, hour, seed } = moment;
  const opens = 7 + 1.5 * chance(seed, 1, 0);
  const edge = (hours: number): number => 1 / (1 + Math.exp(-3 * hours));
  const open = edge(hour - opens) * edge(opens + 10 - hour) * (1 - 0.15 * bump(hour, 13, 0.7));
  const busy = isWeekend(day) ? 0.12 : 0.8 + 0.4 * drift(seed, 2, day * 24 + hour);
  return (0.22 + open * busy) * (1 + 0.08 * winter(moment));
}

function heatPump(moment: Moment): number {
  const { day, hour, seed } = moment;
  const spell = 12 * (drift(WEATHER_SEED, 1, (day + hour / 24) / 4) - 0.5);
  const outsideCelsius = 10 - 10 * winter(moment) + 3.5 * Math.cos(((hour - 15) * Math.PI) / 12) + spell;
  const heat = Math.max(0, 15 - outsideCelsius) + 4 * bump(hour, 6, 1) + 4 * bump(hour, 19, 1.5);
  const performance = Math.max(1.8, 3.2 + 0.08 * outsideCelsius);
  return (heat / performance) * (0.7 + 0.6 * drift(seed, 1, day * 24 + hour));
}

function carCharging({ day, hour, seed }: Moment): number {
  const charging = (arrivalDay: number): number => {
    if (chance(seed, 1, arrivalDay) > 0.45) return 0;
    const arrives = (isWeekend(arrivalDay) ? 11 : 16.5) + 5 * chance(seed, 2, arrivalDay);
    const since = (day - arrivalDay) * 24 + hour - arrives;
    return since >= 0 && since < 1 + 3 * chance(seed, 3, arrivalDay) ? 1 : 0;
  };
  return charging(day) + charging(day - 1);
}

export const LOAD_SHAPES = { household, business, heatPump, carCharging };

/** A roof tilted by 30° towards the equator, under clouds that all roofs share. */
export function pvKwPerKwp(moment: Moment): number {
  const { day, solarHour, yearAngle, latitude, seed } = moment;
  const declination = -23.44 * DEGREE * Math.cos(yearAngle + 0.17);
  const facing = (degrees: number, hour: number): number =>
    Math.sin(degrees * DEGREE) * Math.sin(declination) +
    Math.cos(degrees * DEGREE) * Math.cos(declination) * Math.cos((hour - 12) * 15 * DEGREE);
  const height = facing(latitude, solarHour);
  if (height <= 0) return 0;
  const turnedHours = 1.2 * (chance(seed, 1, 0) - 0.5);
  const onRoof = Math.max(0, facing(latitude - 30 * Math.sign(latitude), solarHour + turnedHours));
  const sky =
    1.5 * chance(WEATHER_SEED, 2, day) +
    0.6 * drift(WEATHER_SEED, 3, day * 24 + solarHour) -
    0.14 * winter(moment) -
    Math.abs(latitude) / 90;
  const sunshine = Math.min(1, Math.max(0, sky));
  return 0.82 * (sunshine * Math.exp(-0.15 / height) * 1.05 * onRoof + (0.2 - 0.1 * sunshine) * height);
}
