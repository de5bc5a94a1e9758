export interface Currency {
  symbol: string;
  /** What a hundredth is called in a price per kWh. */
  minorUnit: string;
}

export const CURRENCIES: Record<string, Currency> = {
  EUR: { symbol: '€', minorUnit: 'ct' },
  CHF: { symbol: 'CHF', minorUnit: 'Rp.' },
  GBP: { symbol: '£', minorUnit: 'p' },
  USD: { symbol: '$', minorUnit: '¢' },
  AUD: { symbol: 'A$', minorUnit: 'c' },
  CAD: { symbol: 'C$', minorUnit: '¢' },
  CZK: { symbol: 'Kč', minorUnit: 'hal.' },
  DKK: { symbol: 'kr.', minorUnit: 'øre' },
  NOK: { symbol: 'kr', minorUnit: 'øre' },
  PLN: { symbol: 'zł', minorUnit: 'gr' },
  RON: { symbol: 'lei', minorUnit: 'bani' },
  SEK: { symbol: 'kr', minorUnit: 'öre' },
};

export function currencyOf(code: string): Currency {
  return CURRENCIES[code] ?? { symbol: code, minorUnit: 'ct' };
}
