import { EVEN_CT } from '../../../../core/planning/methods/method.ts';
import type { Format } from '../../../lib/format.ts';
import type { Colours } from '../../../lib/theme.svelte.ts';

/** What a customer pays less in one case than in another. */
export interface Gain {
  id: string;
  name: string;
  busId: string | null;
  gainCt: number;
}

export function gainColour(gainCt: number, { gain, loss, muted }: Colours): string {
  return Math.abs(gainCt) < EVEN_CT ? muted : gainCt > 0 ? gain : loss;
}

export function signedMoney(ct: number, format: Format, digits = 2): string {
  return `${ct >= EVEN_CT ? '+' : ''}${format.money(ct, digits)}`;
}
