import type { CallOutput } from '../../../../main/api/contract.ts';
import { call } from '../../../lib/api.ts';
import type { Route } from '../../../lib/route.ts';
import type { RunScene } from '../run-scene.ts';

export type Partner = CallOutput<'explain.partners'>[number];
export type Month = CallOutput<'explain.months'>[number];
export type TradeRow = CallOutput<'explain.trades'>[number];
export type Trade = CallOutput<'explain.trade'>;
export type PaidLine = CallOutput<'explain.lines'>[number];

/** The way down from a customer's fee, as far as the user has gone. Each step is a row of the list above it. */
export interface Trail {
  customerId: string;
  partners: Partner[];
  paidLines: PaidLine[];
  partner?: Partner;
  months?: Month[];
  month?: Month;
  trades?: TradeRow[];
  trade?: Trade;
}

export const tradeKey = ({ interval, position }: TradeRow): string => `${interval}.${position}`;

/** The address of a trade's explanation, from its buyer's side. */
export function tradeParams({ days }: RunScene, trade: TradeRow): Route['params'] {
  const month = days.findLast(({ first }) => first <= trade.interval)?.key.slice(0, 7);
  return {
    tab: 'explain',
    customer: trade.consumerId,
    partner: trade.producerId,
    side: 'bought',
    month,
    trade: tradeKey(trade),
  };
}

/** Follows the address as far as this run has what it names. */
export async function loadTrail(runId: number, customerId: string, params: Route['params']): Promise<Trail> {
  const [partners, paidLines] = await Promise.all([
    call('explain.partners', { runId, customerId }),
    call('explain.lines', { runId, customerId }),
  ]);
  const trail: Trail = { customerId, partners, paidLines };
  trail.partner = partners.find(
    ({ partnerId, side }) => partnerId === params.partner && side === params.side,
  );
  if (!trail.partner) return trail;

  const partnership = { runId, customerId, partnerId: trail.partner.partnerId, side: trail.partner.side };
  trail.months = await call('explain.months', partnership);
  trail.month =
    trail.months.length === 1 ? trail.months[0] : trail.months.find(({ month }) => month === params.month);
  if (!trail.month) return trail;

  trail.trades = await call('explain.trades', { ...partnership, month: trail.month.month });
  const row = trail.trades.find((trade) => tradeKey(trade) === params.trade);
  if (row)
    trail.trade = await call('explain.trade', { runId, interval: row.interval, position: row.position });
  return trail;
}
