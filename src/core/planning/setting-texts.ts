import type { Settings } from '../settlement/settings.ts';
import { numberText } from './scenario/describe.ts';

export interface SettingText {
  key: keyof Settings;
  label: string;
  value: string;
}

/** Every setting that bears on a bill, in a planner's words. */
export function describeSettings(settings: Settings, priceUnit: string): SettingText[] {
  const price = (ct: number): string => `${numberText(ct)} ${priceUnit}`;
  const { communityCt, feeCapCt, rho, alpha } = settings;
  const texts: Record<Exclude<keyof Settings, 'preset'>, [label: string, value: string]> = {
    buyCt: ['Buying from a supplier', price(settings.buyCt)],
    sellCt: ['Selling to a supplier', price(settings.sellCt)],
    communityCt: ['Community price', communityCt === null ? 'midway between the two' : price(communityCt)],
    baselineFeeCt: ['Grid fee on ordinary supply', price(settings.baselineFeeCt)],
    baseFeeCt: ['Base fee on every shared kWh', price(settings.baseFeeCt)],
    rho: ['Fee rate ρ', rho === null ? 'calibrated to the target' : numberText(rho)],
    recoveryTarget: ['Recovery target', `${numberText(100 * settings.recoveryTarget)}%`],
    feeCapCt: [
      'Fee cap',
      feeCapCt === 'auto' ? 'so that nobody loses by joining' : feeCapCt === null ? 'none' : price(feeCapCt),
    ],
    trades: ['Trades', settings.trades],
    counterflow: [
      'Trades against the flow',
      { free: 'free', absolute: 'charged', reimbursed: 'reimbursed' }[settings.counterflow],
    ],
    lineWeights: [
      'Weight of a line',
      settings.lineWeights === 'length' ? 'by its length' : 'the same for all',
    ],
    connection: [
      'When there is not enough for all',
      settings.connection === 'prorata' ? 'shared pro rata' : 'the grid is a trading partner',
    ],
    overAllocation: [
      'Trades beyond a customer’s energy',
      settings.overAllocation === 'trim' ? 'trimmed' : 'settled with the grid',
    ],
    topUp: ['Energy left after matching', settings.topUp ? 'shared too' : 'left to the grid'],
    alpha: ['Weight of the flow match α', alpha === null ? 'automatic' : numberText(alpha)],
    solver: ['Solver', settings.solver],
    seed: ['Seed', String(settings.seed)],
    effort: ['Solver effort', numberText(settings.effort)],
    gaps: ['Gaps in readings', settings.gaps === 'fill' ? 'filled from similar days' : 'left out'],
    timeZone: ['Time zone', settings.timeZone],
    from: ['First day', settings.from ?? 'as the readings'],
    to: ['Last day', settings.to ?? 'as the readings'],
  };
  return Object.entries(texts).map(([key, [label, value]]) => ({ key: key as keyof Settings, label, value }));
}
