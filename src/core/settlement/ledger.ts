import { displayName } from '../customer.ts';
import { type Finding, listNames } from '../findings.ts';
import { sumOf } from '../numbers.ts';
import { Quality } from '../readings/series.ts';
import { type CalendarSpan, calendarSpans } from './calendar.ts';
import { NEGLIGIBLE } from './feeder.ts';
import { feeCapCt, feeCtPerKwh, netKwhAt, type Window } from './market.ts';
import {
  type Account,
  ACCOUNT_KEYS,
  type Balance,
  BALANCE_KEYS,
  type CustomerResult,
  type RunResult,
} from './results.ts';
import type { Settings } from './settings.ts';
import type { Settlement } from './settlement.ts';
import type { TradeChunk } from './trades.ts';

function sumByKey<Key extends string>(
  keys: readonly Key[],
  rows: Record<Key, number>[],
): Record<Key, number> {
  return Object.fromEntries(keys.map((key) => [key, sumOf(rows, (row) => row[key])])) as Record<Key, number>;
}

/** What the grid operator collects, over what the shareable energy would have paid as ordinary supply. */
export function recoveryOf(
  { gridFeesCt, extraKwh, shareableKwh }: Balance,
  { baselineFeeCt }: Settings,
): number | null {
  return shareableKwh > 0 ? (gridFeesCt + baselineFeeCt * extraKwh) / (baselineFeeCt * shareableKwh) : null;
}

function customerResult(id: string, ownUseKnown: boolean, months: Account[]): CustomerResult {
  const account = sumByKey(ACCOUNT_KEYS, months);
  const gridFeeCt = account.buyingFeeCt + account.sellingFeeCt;
  const totalCt = gridFeeCt + account.boughtCt - account.soldCt + account.gridImportCt - account.gridExportCt;
  return {
    id,
    ...account,
    ownUseKnown,
    gridFeeCt,
    totalCt,
    savingCt: account.withoutCommunityCt - totalCt,
    buyingTariffCt: account.demandKwh > 0 ? account.buyingCostCt / account.demandKwh : null,
    sellingTariffCt: account.surplusKwh > 0 ? account.sellingIncomeCt / account.surplusKwh : null,
    months,
  };
}

function bookQuality(account: Account, quality: number): void {
  if (quality === Quality.estimated) account.estimatedIntervals++;
  else if (quality === Quality.filled) account.filledIntervals++;
  else if (quality === Quality.synthetic) account.syntheticIntervals++;
  else if (quality === Quality.missing) account.missingIntervals++;
}

const QUALITY_FINDINGS = [
  ['missingIntervals', 'warning', 'have no reading, and are left out of sharing'],
  ['filledIntervals', 'note', 'had no reading, and were filled from similar days'],
  ['estimatedIntervals', 'note', 'were estimated by the meter operator'],
  ['syntheticIntervals', 'note', 'come from a synthetic profile, not from a meter'],
] as const;

/** Prices trades and adds them up: step 7 of docs/model.md. Add windows in order, so that sums round alike. */
export class Ledger {
  readonly #settlement: Settlement;
  readonly #rho: number;
  readonly #months: (CalendarSpan & { balance: Balance; accounts: Account[] })[];
  readonly #proofs: RunResult['proofs'] = { solvedIntervals: 0, provenIntervals: 0, worstGap: null };
  #everySolveHasBound = true;
  /** Per customer, in the interval at hand: bought less sold, and its half of the fees. */
  readonly #tradedKwh: Float64Array;
  readonly #feesCt: Float64Array;

  constructor(settlement: Settlement, rho: number) {
    const { timeline, market, customers } = settlement;
    this.#settlement = settlement;
    this.#rho = rho;
    this.#months = calendarSpans(timeline, market.settings.timeZone, 'month').map((span) => ({
      ...span,
      balance: sumByKey(BALANCE_KEYS, []),
      // A copy, because V8 keeps what `fromEntries` builds as a slow dictionary.
      accounts: customers.map(() => ({ ...sumByKey(ACCOUNT_KEYS, []) })),
    }));
    this.#tradedKwh = new Float64Array(customers.length);
    this.#feesCt = new Float64Array(customers.length);
  }

  add(window: Window, chunk: TradeChunk): void {
    for (const { first, count, balance, accounts } of this.#months) {
      const end = Math.min(window.count, first + count - window.first);
      for (let offset = Math.max(0, first - window.first); offset < end; offset++) {
        this.#bookTrades(window, chunk, offset, balance, accounts);
        this.#bookCustomers(window, offset, balance, accounts);
        this.#bookProof(chunk.objective[offset], chunk.lowerBound[offset]);
      }
    }
  }

  result(): RunResult {
    const { customers, ownUseKnown, timeline, market } = this.#settlement;
    const balance = sumByKey(
      BALANCE_KEYS,
      this.#months.map((month) => month.balance),
    );
    const members = customers.flatMap(({ id, member }, customer) =>
      member
        ? customerResult(
            id,
            ownUseKnown[customer],
            this.#months.map(({ accounts }) => accounts[customer]),
          )
        : [],
    );
    return {
      timeline,
      rho: this.#rho,
      recovery: recoveryOf(balance, market.settings),
      ...balance,
      months: this.#months.map((month) => ({ month: month.key, ...month.balance })),
      customers: members,
      proofs: { ...this.#proofs, worstGap: this.#everySolveHasBound ? this.#proofs.worstGap : null },
      findings: [...this.#settlement.findings, ...this.#findingsOf(members, balance)],
    };
  }

  #bookTrades(
    { prices }: Window,
    chunk: TradeChunk,
    offset: number,
    balance: Balance,
    accounts: Account[],
  ): void {
    const { market } = this.#settlement;
    this.#tradedKwh.fill(0);
    this.#feesCt.fill(0);
    for (let at = chunk.starts[offset]; at < chunk.starts[offset + 1]; at++) {
      const [producer, consumer, kwh] = [chunk.producer[at], chunk.consumer[at], chunk.kwh[at]];
      const capCt = feeCapCt(market, prices, offset, producer, consumer);
      const feeCt = feeCtPerKwh(market, this.#rho, chunk.unitFeeCt[at], capCt);
      const halfFeeCt = (kwh * feeCt) / 2;
      const worthCt = kwh * prices.communityCt[offset];
      const [seller, buyer] = [accounts[producer], accounts[consumer]];
      seller.soldKwh += kwh;
      seller.soldCt += worthCt;
      seller.sellingFeeCt += halfFeeCt;
      buyer.boughtKwh += kwh;
      buyer.boughtCt += worthCt;
      buyer.buyingFeeCt += halfFeeCt;
      this.#tradedKwh[producer] -= kwh;
      this.#tradedKwh[consumer] += kwh;
      this.#feesCt[producer] += halfFeeCt;
      this.#feesCt[consumer] += halfFeeCt;
      balance.sharedKwh += kwh;
      balance.gridFeesCt += 2 * halfFeeCt;
      if (feeCt === capCt) balance.cappedKwh += kwh;
    }
  }

  #bookCustomers(window: Window, offset: number, balance: Balance, accounts: Account[]): void {
    const { traders } = this.#settlement.market;
    const { prices } = window;
    const netKwh = netKwhAt(window, offset);
    let [demandKwh, surplusKwh, importKwh] = [0, 0, 0];
    for (let customer = 0, at = offset * traders.length; customer < traders.length; customer++, at++) {
      const account = accounts[customer];
      const kwh = netKwh[customer];
      const buyCt = traders[customer].buyCt ?? prices.buyCt[offset];
      const sellCt = traders[customer].sellCt ?? prices.sellCt[offset];
      const restKwh = kwh - this.#tradedKwh[customer];
      const restCt = restKwh * (restKwh > 0 ? buyCt : sellCt);
      const costCt = this.#feesCt[customer] + prices.communityCt[offset] * this.#tradedKwh[customer] + restCt;
      if (restKwh > 0) {
        account.gridImportKwh += restKwh;
        account.gridImportCt += restCt;
      } else {
        account.gridExportKwh -= restKwh;
        account.gridExportCt -= restCt;
      }
      if (kwh > 0) {
        account.demandKwh += kwh;
        account.buyingCostCt += costCt;
        account.demandAloneCt += kwh * buyCt;
      } else {
        account.surplusKwh -= kwh;
        account.sellingIncomeCt -= costCt;
      }
      account.withoutCommunityCt += kwh * (kwh > 0 ? buyCt : sellCt);
      account.ownUseKwh += window.overlapKwh[at];
      bookQuality(account, window.quality[at]);
      if (!window.trading[at]) continue;
      demandKwh += Math.max(kwh, 0);
      surplusKwh += Math.max(-kwh, 0);
      importKwh += Math.max(restKwh, 0);
    }
    const shareableKwh = Math.min(demandKwh, surplusKwh);
    if (shareableKwh < NEGLIGIBLE) return;
    balance.shareableKwh += shareableKwh;
    balance.extraKwh += importKwh - (demandKwh - shareableKwh);
  }

  #bookProof(objective: number, lowerBound: number): void {
    if (Number.isNaN(objective)) return;
    const proofs = this.#proofs;
    proofs.solvedIntervals++;
    if (Number.isNaN(lowerBound)) this.#everySolveHasBound = false;
    else if (lowerBound >= objective) proofs.provenIntervals++;
    const gap =
      lowerBound < objective
        ? (objective - lowerBound) / Math.max(Math.abs(objective), Math.abs(lowerBound))
        : 0;
    proofs.worstGap = Math.max(proofs.worstGap ?? 0, gap);
  }

  #findingsOf(members: CustomerResult[], { shareableKwh }: Balance): Finding[] {
    const names = new Map(this.#settlement.customers.map((customer) => [customer.id, displayName(customer)]));
    const findings = QUALITY_FINDINGS.flatMap(([key, severity, predicate]): Finding[] => {
      const customerIds = members.filter((member) => member[key] > 0).map(({ id }) => id);
      const intervals = sumOf(members, (member) => member[key]);
      const message = `Intervals of ${listNames(customerIds.map((id) => names.get(id) ?? id))} ${predicate} (${intervals} in all).`;
      return intervals > 0 ? [{ severity, message, customerIds }] : [];
    });
    if (members.length === 0) {
      findings.push({
        severity: 'warning',
        input: 'customers',
        message: 'No customer is a member, so there are no bills.',
      });
    } else if (shareableKwh === 0) {
      findings.push({
        severity: 'note',
        message: 'Nothing could be shared: no member had a surplus while another had demand.',
      });
    }
    return findings;
  }
}
