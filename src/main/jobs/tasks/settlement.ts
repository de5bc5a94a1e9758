import type { Market, Window } from '../../../core/settlement/market.ts';
import { matchWindow } from '../../../core/settlement/match.ts';
import type { TradeChunk } from '../../../core/settlement/trades.ts';

export function match({
  market,
  window,
  rho,
}: {
  market: Market;
  window: Window;
  rho: number;
}): Promise<TradeChunk> {
  return matchWindow(market, window, rho);
}
