import { type Currency, currencyOf } from '../../core/billing/currency.ts';
import { type Timeline, timelineEndMs } from '../../core/readings/series.ts';
import { parseTypedNumber } from './parse-number.ts';

type Amount = number | null | undefined;
/** Milliseconds since 1970, or an ISO date and time. */
type Instant = number | string;

const UNKNOWN = '–';
const NO_BREAK_SPACE = '\u00a0';

/** Numbers and dates in the user's locale and the project's time zone and currency. The functions can be passed around. */
export class Format {
  readonly locale: string;
  readonly #timeZone: () => string | undefined;
  readonly #currency: () => string | undefined;
  readonly #numberFormats = new Map<string, Intl.NumberFormat>();
  readonly #dateFormats = new Map<string, Intl.DateTimeFormat>();

  constructor(
    locale: string,
    timeZone: () => string | undefined,
    currency = (): string | undefined => undefined,
  ) {
    this.#currency = currency;
    this.locale = locale;
    this.#timeZone = timeZone;
  }

  /** With exactly `digits` decimals, or else as many as needed, up to three. */
  number = (value: Amount, digits?: number): string =>
    this.#number(value, { minimumFractionDigits: digits ?? 0, maximumFractionDigits: digits ?? 3 });

  quantity = (value: Amount, unit: string, digits?: number): string =>
    value == null ? UNKNOWN : `${this.number(value, digits)}${NO_BREAK_SPACE}${unit}`;

  /** `3 buses` */
  count = (value: number, one: string, many = `${one}s`): string =>
    `${this.number(value)} ${value === 1 ? one : many}`;

  money = (ct: Amount, digits = 2, currency = this.#currency() ?? 'EUR'): string =>
    this.#number(ct == null ? ct : ct / 100, {
      style: 'currency',
      currency,
      currencyDisplay: 'narrowSymbol',
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
    });

  get currency(): Currency {
    return currencyOf(this.#currency() ?? 'EUR');
  }

  /** `ct/kWh`, or `p/kWh` with pounds. */
  get tariffUnit(): string {
    return `${this.currency.minorUnit}/kWh`;
  }

  /** For amounts too small to show as `money`. */
  cents = (ct: Amount, digits?: number): string => this.quantity(ct, this.currency.minorUnit, digits);

  tariff = (ctPerKwh: Amount, digits = 2): string => this.quantity(ctPerKwh, this.tariffUnit, digits);

  /** With fewer decimals the larger it is, and in MWh from 100,000 kWh on. */
  energy = (kwh: Amount): string => {
    const size = Math.abs(kwh ?? 0);
    if (kwh != null && size >= 100_000) return this.quantity(kwh / 1000, 'MWh', 1);
    return this.quantity(kwh, 'kWh', size >= 100 || size === 0 ? 0 : size >= 10 ? 1 : size >= 1 ? 2 : 3);
  };

  percent = (fraction: Amount, digits = 0): string =>
    this.#number(fraction, {
      style: 'percent',
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
    });

  /** For an input: every digit, and no grouping. */
  editable = (value: Amount): string =>
    value == null ? '' : this.#number(value, { useGrouping: false, maximumSignificantDigits: 14 });

  /** `null` if blank, `NaN` if it is no number. */
  parse = (text: string): number | null => parseTypedNumber(text, this.decimalMark);

  get decimalMark(): '.' | ',' {
    return this.number(0.5).includes(',') ? ',' : '.';
  }

  /** An instant, or a calendar day such as `2025-06-01`. */
  date = (when: Instant): string => this.#dates(when, { dateStyle: 'medium' }).format(new Date(when));

  time = (when: Instant): string => this.#dates(when, { timeStyle: 'short' }).format(new Date(when));

  dateTime = (when: Instant): string =>
    this.#dates(when, { dateStyle: 'medium', timeStyle: 'short' }).format(new Date(when));

  /** By the user's own clock: for when a run or a file was made. */
  timestamp = (when: Instant): string =>
    this.#dates(when, { dateStyle: 'medium', timeStyle: 'short', timeZone: undefined }).format(
      new Date(when),
    );

  /** `month` is like `2025-06`. */
  month = (month: string, withYear = true): string =>
    this.#dates(month, { month: 'short', year: withYear ? 'numeric' : undefined }).format(new Date(month));

  /** Both ends are included. */
  dateRange = (first: Instant, last: Instant): string =>
    this.#dates(first, { dateStyle: 'medium' }).formatRange(new Date(first), new Date(last));

  period = (timeline: Timeline): string =>
    this.dateRange(timeline.startMs, Math.max(timeline.startMs, timelineEndMs(timeline) - 1));

  duration = (seconds: number): string => {
    if (seconds < 90) return this.quantity(seconds, 's', seconds < 10 && seconds % 1 !== 0 ? 1 : 0);
    return seconds < 5400 ? this.quantity(seconds / 60, 'min', 0) : this.quantity(seconds / 3600, 'h', 1);
  };

  #number(value: Amount, options: Intl.NumberFormatOptions): string {
    if (value == null || Number.isNaN(value)) return UNKNOWN;
    const create = (): Intl.NumberFormat =>
      new Intl.NumberFormat(this.locale, { signDisplay: 'negative', numberingSystem: 'latn', ...options });
    return cached(this.#numberFormats, options, create).format(value);
  }

  #dates(when: Instant, given: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
    // A day or a month is parsed as UTC, and must not slip into the one before.
    const isCalendarDate = typeof when === 'string' && !when.includes('T');
    const options = { timeZone: isCalendarDate ? 'UTC' : this.#timeZone(), ...given };
    return cached(this.#dateFormats, options, () => new Intl.DateTimeFormat(this.locale, options));
  }
}

function cached<T>(cache: Map<string, T>, options: object, create: () => T): T {
  const key = JSON.stringify(options);
  const value = cache.get(key) ?? create();
  cache.set(key, value);
  return value;
}
