import { currencyOf } from '../../../core/billing/currency.ts';
import type { Days } from '../../../core/billing/periods.ts';
import { type Decimal, toDecimal } from '../../../core/billing/rounding.ts';
import { en, type Language } from './en.ts';
import { LANGUAGES } from './index.ts';

/** Words and figures in one language and currency. Not `Intl`, whose output changes with the runtime. */
export class Formats {
  readonly words: Language;
  /** Such as `ct/kWh`. */
  readonly priceUnit: string;
  readonly #symbol: string;

  constructor(language: string, currency: string) {
    const { symbol, minorUnit } = currencyOf(currency);
    this.words = LANGUAGES[language] ?? en;
    this.priceUnit = `${minorUnit}/kWh`;
    this.#symbol = symbol;
  }

  decimal({ digits, decimals }: Decimal): string {
    const text = String(Math.abs(digits)).padStart(decimals + 1, '0');
    const point = text.length - decimals;
    const whole = text.slice(0, point).replace(/\B(?=(\d{3})+$)/g, this.words.groupMark);
    return `${digits < 0 ? '−' : ''}${whole}${decimals > 0 ? this.words.decimalMark : ''}${text.slice(point)}`;
  }

  number(value: number, decimals = 0): string {
    return this.decimal(toDecimal(value, decimals));
  }

  /** With as many decimals as it has, up to four. */
  shortest(value: number): string {
    return this.number(
      value,
      [0, 1, 2, 3].find((decimals) => Number(value.toFixed(decimals)) === value) ?? 4,
    );
  }

  money(cents: number): string {
    const amount = this.words.money(this.number(Math.abs(cents) / 100, 2), this.#symbol);
    return toDecimal(cents, 0).digits < 0 ? `−${amount}` : amount;
  }

  price(ct: number): string {
    return `${this.number(ct, 2)}\u00a0${this.priceUnit}`;
  }

  share(fraction: number): string {
    const percent = Math.round(fraction * 1e9) / 1e7;
    const fine = (value: number): string => this.words.percent(this.number(value, 1));
    // Neither a little nor nearly all may read as none or all.
    if (percent > 0 && percent < 1) return percent < 0.1 ? `<\u00a0${fine(0.1)}` : fine(percent);
    if (percent > 99 && percent < 100) return percent > 99.9 ? `>\u00a0${fine(99.9)}` : fine(percent);
    return this.words.percent(this.number(percent));
  }

  date(isoDay: string): string {
    const [year, month, day] = isoDay.split('-').map(Number);
    return this.words.date({ day, month, year, monthName: this.words.months[month - 1] });
  }

  days({ from, to }: Days): string {
    return from === to ? this.date(from) : `${this.date(from)} – ${this.date(to)}`;
  }
}
