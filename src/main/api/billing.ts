import { z } from 'zod';
import { billingOf, billingSchema, customerBillingSchema } from '../../core/billing/details.ts';
import { displayName } from '../../core/customer.ts';
import { InputError } from '../../core/findings.ts';
import { LANGUAGES } from '../reports/languages/index.ts';
import { billingPart, logoPart } from '../store/billing-parts.ts';
import { customersPart } from '../store/parts.ts';
import { handler } from './handler.ts';

const MOST_LOGO_CHARACTERS = 700_000;

function checkLanguage(language: string | null | undefined): void {
  if (language && !Object.hasOwn(LANGUAGES, language))
    throw new InputError(
      `There are no statements in "${language}". Choose from ${Object.keys(LANGUAGES).join(', ')}.`,
    );
}

export const billingHandlers = {
  'billing.get': handler(z.void(), (_, { project }) => {
    const billing = project.get(billingPart);
    const { customers, ...details } = billing;
    return {
      details,
      logo: project.get(logoPart),
      languages: Object.entries(LANGUAGES).map(([value, { name }]) => ({ value, label: name })),
      members: project
        .get(customersPart)
        .filter(({ member }) => member)
        .map((customer) => ({ ...billingOf(billing, customer.id), name: displayName(customer) })),
    };
  }),

  'billing.update': handler(billingSchema.omit({ customers: true }).partial(), (changes, { project }) => {
    checkLanguage(changes.language);
    project.edit('Change billing details', (draft) =>
      draft.set(billingPart, { ...draft.get(billingPart), ...changes }),
    );
  }),

  /** Replaces what is set for each of these customers. */
  'billing.setCustomers': handler(z.array(customerBillingSchema), (changed, { project }) => {
    for (const { language } of changed) checkLanguage(language);
    project.edit('Change customers’ billing details', (draft) => {
      const billing = draft.get(billingPart);
      const byId = new Map([...billing.customers, ...changed].map((customer) => [customer.id, customer]));
      draft.set(billingPart, { ...billing, customers: [...byId.values()] });
    });
  }),

  'billing.setLogo': handler(
    z.object({
      jpegBase64: z.base64().max(MOST_LOGO_CHARACTERS, 'The logo is larger than 500 kB.').nullable(),
    }),
    async ({ jpegBase64 }, { project, pool }) => {
      if (jpegBase64 !== null) await pool.run('statements.checkLogo', jpegBase64);
      project.edit('Change the logo', (draft) => draft.set(logoPart, jpegBase64));
    },
  ),
};
