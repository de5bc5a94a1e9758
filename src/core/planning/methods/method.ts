const METHODS = ['flat', 'tracing', 'distance', 'staticKey'] as const;
export type Method = (typeof METHODS)[number];

/** What a run can be held against. */
export type Alternative = Method | 'noCommunity';
export const ALTERNATIVES: Alternative[] = [...METHODS, 'noCommunity'];

export const OWN_METHOD = {
  name: 'Fee by cable load',
  rule: 'Each trade pays for the cables that it loads, and more for those that are already busy.',
};

export const ALTERNATIVE_TEXTS: Record<Alternative, { name: string; rule: string }> = {
  flat: { name: 'Flat fee', rule: 'Every shared kWh pays the same fee, wherever and whenever it flows.' },
  tracing: {
    name: 'Flow tracing',
    rule: 'Partners are found by following the power, which mixes at every junction. Their trades pay by cable load.',
  },
  distance: {
    name: 'Distance fee',
    rule: 'Each trade pays for the number of lines that it crosses, however long or busy they are.',
  },
  staticKey: {
    name: 'Static key',
    rule: 'Each consumer may take a fixed share of the surplus, at the flat fee. What it cannot use goes to the grid.',
  },
  noCommunity: { name: 'No community', rule: 'Everybody buys from and sells to their supplier alone.' },
};

export interface MethodBill {
  id: string;
  boughtKwh: number;
  soldKwh: number;
  gridFeeCt: number;
  totalCt: number;
}

export interface MethodResult {
  sharedKwh: number;
  gridFeesCt: number;
  /** The members, as in the run. */
  customers: MethodBill[];
}

export interface TracingResult extends MethodResult {
  rho: number;
  /** Added to every kWh where no rate raises the run's revenue under the cap; otherwise next to nothing. */
  surchargeCt: number;
}

export type Comparison = Record<Method, MethodResult> & { tracing: TracingResult };

/** Less than half a cent shows as none. */
export const EVEN_CT = 0.5;

/** How many pay less than they would otherwise, and how many more. */
export function countWinners(gainsCt: number[]): { winners: number; losers: number } {
  return {
    winners: gainsCt.filter((gainCt) => gainCt >= EVEN_CT).length,
    losers: gainsCt.filter((gainCt) => gainCt <= -EVEN_CT).length,
  };
}

/** What a planner must know of a tracing that did not reach the run's revenue by its rate alone. */
export function tracingCaveat({ surchargeCt }: TracingResult, priceUnit: string): string | null {
  if (Math.abs(surchargeCt) < 0.005) return null;
  return `No fee rate makes flow tracing raise the same revenue, so every shared kWh pays ${Math.abs(surchargeCt).toFixed(2)} ${priceUnit} ${surchargeCt > 0 ? 'more' : 'less'} to make up the difference.`;
}
