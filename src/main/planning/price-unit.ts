import { currencyOf } from '../../core/billing/currency.ts';
import { billingPart } from '../store/billing-parts.ts';
import type { Project } from '../store/project.ts';

/** Such as `ct/kWh`. */
export function priceUnitOf(project: Project): string {
  return `${currencyOf(project.get(billingPart).currency).minorUnit}/kWh`;
}
