import { type Billing, DEFAULT_BILLING } from '../../core/billing/details.ts';
import type { Part } from './documents.ts';

export const billingPart: Part<Billing> = { name: 'billing', empty: DEFAULT_BILLING };

/** A JPEG file in base64. Apart from the rest, so that an edit of the details does not copy it. */
export const logoPart: Part<string | null> = { name: 'logo', empty: null };

/** Set only in the inputs of a correcting run: the id of the closed period that it corrects. */
export const correctsPart: Part<number | null> = { name: 'corrects', empty: null };
