export interface DateParts {
  day: number;
  month: number;
  monthName: string;
  year: number;
}

/** The model for every language. Figures arrive already formatted, with their units. */
export const en = {
  name: 'English',
  decimalMark: '.',
  groupMark: ',',
  months: ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'],
  date: ({ day, monthName, year }: DateParts): string => `${day} ${monthName} ${year}`,
  money: (amount: string, symbol: string): string =>
    /[\p{L}.]$/u.test(symbol) ? `${symbol}\u00a0${amount}` : `${symbol}${amount}`,
  percent: (value: string): string => `${value}%`,

  community: 'Energy community',
  title: 'Your energy statement',
  correctionTitle: 'Correction to your energy statement',
  draft: 'Draft',
  documentNumber: 'Document number',
  issuedOn: 'Date',
  customerNumber: 'Customer number',
  meters: (count: number): string => (count === 1 ? 'Meter' : 'Meters'),
  page: (page: number, pages: number): string => `Page ${page} of ${pages}`,
  corrects: (original: string): string =>
    `Meter readings for this period were corrected. This document corrects statement ${original}, at the same prices. Only the difference is due.`,

  toPay: 'You pay',
  credit: 'You receive',
  nothingDue: 'Nothing to pay',
  toCommunity: 'to the community',
  fromCommunity: 'from the community',
  buyingTariff: 'Your tariff for buying',
  sellingTariff: 'Your tariff for selling',
  tariffNote: 'effective, with grid fee',
  nothingBought: 'nothing bought',
  nothingSold: 'nothing sold',
  saving: 'Your saving',
  extraCost: 'Your extra cost',
  savingNote: 'against no community',

  communityHeading: 'Settled within the community',
  supplierHeading: 'For comparison: billed by your own supplier',
  quantity: 'Quantity',
  price: 'Price',
  amount: 'Amount',
  vat: 'VAT',
  monthUnit: (one: boolean): string => (one ? 'month' : 'months'),
  lines: {
    bought: 'Energy bought from neighbours',
    sold: 'Energy sold to neighbours',
    gridFee: 'Grid fee, your half',
    levy: 'Levy',
    membership: 'Membership fee',
    gridImport: 'Energy bought from the grid',
    gridExport: 'Energy sold to the grid',
  },
  noTrades: 'You neither bought nor sold in the community in this period.',
  noSupply: 'You neither bought from the grid nor sold to it.',
  net: 'Net',
  vatOn: (percent: string, base: string): string => `VAT ${percent} on ${base}`,
  gross: 'Gross',
  totalToPay: 'Amount to pay',
  totalCredit: 'Amount credited to you',
  communityPart: 'Energy and grid fee within the community, from above',
  total: 'Total, community and supplier together',
  further: 'Levies and membership fee',
  totalWithFurther: 'Total with these',
  withoutCommunity: 'Without the community, your total would have been',
  beforeVat: 'Tariffs, comparison and saving are before VAT.',
  signs: 'A minus sign marks money that you receive.',
  changes: 'What has changed',
  before: (number: string): string => `Billed in ${number}`,
  now: 'Corrected',
  difference: 'Difference',

  payBy: (amount: string, date: string): string => `Please pay ${amount} by ${date}`,
  paidBy: (amount: string, date: string): string => `We will pay you ${amount} by ${date}.`,
  accountHolder: 'Account holder',
  account: 'Account',
  reference: 'Reference',
  scanToPay: 'Scan with your banking app',

  energyHeading: 'Your energy',
  used: 'Used',
  generated: 'Generated',
  drawn: 'Drawn',
  fedIn: 'Fed in',
  paleMonths: 'Pale: billed before',
  ownUse: 'Own use',
  viaCommunity: 'Community',
  viaGrid: 'Grid',
  selfSufficiency: (own: string, together: string): string =>
    `Self-sufficiency: you covered ${own} of your use yourself, and ${together} together with your neighbours.`,
  localShare: (share: string): string =>
    `Local self-sufficiency: ${share} of the energy you drew came from your neighbours.`,
  soldShare: (share: string): string => `Of the energy you fed in, ${share} went to your neighbours.`,
  ownUseUnknown: 'Your meters do not show what you use of your own generation.',
  noEnergy: 'Your meters recorded no energy in this period.',

  feeHeading: 'How your grid fee came about',
  you: 'You',
  connection: 'Grid',
  branches: { line: 'Cable', transformer: 'Transformer', impedance: 'Link', switch: 'Switch' },
  feeRest: 'All the rest',
  feeMethod: (minutes: string): string =>
    `Every ${minutes} minutes, spare energy is matched to neighbours who need it. A trade pays for the cables it uses: the further and busier its route, the more.`,
  counterflow: {
    free: 'Relieving a cable is free.',
    absolute: 'The direction does not matter.',
    reimbursed: 'Relieving a cable earns a refund.',
  },
  baseFee: (price: string): string => `A base fee of ${price} is added.`,
  feeAverage: (average: string, ordinary: string): string =>
    `Buyer and seller pay half each. Your half averaged ${average}; the ordinary grid fee is ${ordinary}.`,
  feeCap: 'A cap keeps every trade at least as good for you as your supplier.',
  noFee: 'As you made no trades, you pay no grid fee to the community.',

  readingsNote: 'About your readings:',
  readings: {
    estimated: (share: string): string => `${share} were estimated by the meter operator.`,
    filled: (share: string): string => `${share} were missing and have been filled in with estimates.`,
    synthetic: (share: string): string => `${share} come from a synthetic profile, not from a meter.`,
    missing: (share: string): string => `${share} are missing, and nothing was shared at those times.`,
  },
  shareOfReadings: (count: string, all: string, percent: string): string => `${count} of ${all} (${percent})`,
};

export type Language = typeof en;
