import { z } from 'zod';
import { COMMUNITY_KINDS } from './lines.ts';
import { compactCode, isValidIban } from './payment.ts';

const CYCLES = ['month', 'quarter', 'year'] as const;
export type Cycle = (typeof CYCLES)[number];
export const MOST_LEVIES = 5;

const text = (most: number): z.ZodString =>
  z.string().trim().max(most, `This can have ${most} characters at most.`);
const language = z.string().regex(/^[a-z]{2,3}(-[A-Z]{2})?$/, 'This is not a language code such as en.');
const percent = z.number().min(0, 'VAT cannot be below 0%.').max(100, 'VAT cannot be above 100%.');

const levySchema = z.object({
  name: text(60).min(1, 'A levy needs a name.'),
  ctPerKwh: z.number().min(-1000).max(1000),
  /** The shared energy on which it is due. */
  on: z.enum(['bought', 'sold', 'both']),
});

/** Where a customer differs from the community's defaults. */
export const customerBillingSchema = z.object({
  id: z.string().min(1),
  /** Printed in place of the id. */
  number: text(40).default(''),
  language: language.nullable().default(null),
  vatPercent: z.partialRecord(z.enum(COMMUNITY_KINDS), percent).default({}),
});

export const billingSchema = z.object({
  address: text(200),
  /** Phone, e-mail or web address. */
  contact: text(160),
  /** For a tax number or a register entry. */
  footer: text(240),
  language,
  paper: z.enum(['A4', 'Letter']),
  addressWindow: z.enum(['left', 'right']),
  currency: z.string().regex(/^[A-Z]{3}$/, 'This is not a currency code such as EUR.'),
  vatPercent: z.record(z.enum(COMMUNITY_KINDS), percent),
  levies: z.array(levySchema).max(MOST_LEVIES),
  membershipCentsPerMonth: z.number().int().min(0).max(10_000_000),
  accountHolder: text(70),
  /** An IBAN, or a national account number where there is none. */
  account: text(60).refine(
    (account) => !/^[A-Z]{2}\d{2}/.test(compactCode(account)) || isValidIban(account),
    'This is not a valid IBAN. Look for a typing error.',
  ),
  bic: text(14).refine(
    (bic) => /^([A-Z]{6}[A-Z\d]{2}([A-Z\d]{3})?)?$/.test(compactCode(bic)),
    'A BIC has 8 or 11 letters and digits.',
  ),
  dueDays: z.number().int().min(0).max(365),
  numberPrefix: text(12),
  cycle: z.enum(CYCLES),
  customers: z.array(customerBillingSchema),
});

export type Billing = z.infer<typeof billingSchema>;
export type CustomerBilling = z.infer<typeof customerBillingSchema>;
export type Levy = z.infer<typeof levySchema>;

export const DEFAULT_BILLING: Billing = {
  address: '',
  contact: '',
  footer: '',
  language: 'en',
  paper: 'A4',
  addressWindow: 'left',
  currency: 'EUR',
  vatPercent: { bought: 0, sold: 0, gridFee: 0, levy: 0, membership: 0 },
  levies: [],
  membershipCentsPerMonth: 0,
  accountHolder: '',
  account: '',
  bic: '',
  dueDays: 14,
  numberPrefix: '',
  cycle: 'quarter',
  customers: [],
};

export function billingOf(billing: Billing, id: string): CustomerBilling {
  return billing.customers.find((customer) => customer.id === id) ?? customerBillingSchema.parse({ id });
}
