import { localSolverOf, type Settings } from '../../core/settlement/settings.ts';
import type { Settlement } from '../../core/settlement/settlement.ts';

/** The settings that can change without preparing a settlement again. */
type Tuning = Partial<Pick<Settings, 'alpha' | 'seed' | 'trades' | 'baseFeeCt' | 'feeCapCt'>>;

/** Studies solve a period many times over, so a variant never uses a solver that costs money. */
export function variantOf(settlement: Settlement, tuning: Tuning): Settlement {
  const { market } = settlement;
  const settings = { ...market.settings, solver: localSolverOf(market.settings), ...tuning };
  return { ...settlement, market: { ...market, settings } };
}
