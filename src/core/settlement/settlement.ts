import type { Customer } from '../customer.ts';
import { type Finding, throwIfErrors } from '../findings.ts';
import { checkGrid } from '../grid/checks.ts';
import type { Grid } from '../grid/model.ts';
import { buildNetwork } from '../grid/network.ts';
import { Quality, sliceTimeline, type Timeline, timelineEndMs } from '../readings/series.ts';
import { daysToMs, firstIntervalFrom } from './calendar.ts';
import { checkMeters, checkPlacement, checkPriceCover, checkTerms } from './checks.ts';
import { buildFeeder } from './feeder.ts';
import { type Market, type Prices, tradersOf, type Window } from './market.ts';
import { choosePeriod } from './period.ts';
import { pricesOver } from './prices.ts';
import type { MeterSource, SettlementSource } from './source.ts';
import type { Span } from './trades.ts';

/** Checked inputs, ready to be matched. */
export interface Settlement {
  grid: Grid;
  /** Those with a meter, in the order of the customer table. Trades and windows count rows of this list. */
  customers: Customer[];
  ownUseKnown: boolean[];
  market: Market;
  timeline: Timeline;
  /** Warnings and notes. */
  findings: Finding[];
  prices(span: Span): Prices;
  window(span: Span): Window;
}

interface Participant {
  meters: MeterSource[];
  membership: { startMs: number; endMs: number } | null;
}

function addParticipant(
  window: Window,
  column: number,
  columns: number,
  { meters, membership }: Participant,
): void {
  const { count } = window;
  const importKwh = new Float64Array(count);
  const exportKwh = new Float64Array(count);
  const quality = new Int8Array(count).fill(-1);
  for (const meter of meters) {
    const series = meter.read(window);
    // Outside its span a meter is not in service, which is no gap as long as the customer has another.
    const from = Math.max(0, firstIntervalFrom({ ...window, count: count + 1 }, meter.startMs + 1) - 1);
    for (let offset = from, end = firstIntervalFrom(window, timelineEndMs(meter)); offset < end; offset++) {
      importKwh[offset] += series.importKwh[offset];
      exportKwh[offset] += series.exportKwh[offset];
      quality[offset] = Math.max(quality[offset], series.quality[offset]);
    }
  }
  const joins = membership ? firstIntervalFrom(window, membership.startMs) : 0;
  const leaves = membership ? firstIntervalFrom(window, membership.endMs) : 0;
  for (let offset = 0, at = column; offset < count; offset++, at += columns) {
    window.netKwh[at] = importKwh[offset] - exportKwh[offset];
    window.overlapKwh[at] = Math.min(importKwh[offset], exportKwh[offset]);
    window.quality[at] = quality[offset] < 0 ? Quality.missing : quality[offset];
    window.trading[at] = offset >= joins && offset < leaves && window.quality[at] !== Quality.missing ? 1 : 0;
  }
}

/** Throws an `InputError` with all that keeps `source` from being settled. */
export function prepareSettlement(source: SettlementSource): Settlement {
  const { grid, settings } = source;
  const customers = source.customers.filter((customer) => customer.meterIds.length > 0);
  const gridFindings = checkGrid(grid).map((finding): Finding => ({ ...finding, input: 'grid' }));
  const network = gridFindings.some(({ severity }) => severity === 'error') ? null : buildNetwork(grid);
  const findings = [
    ...gridFindings,
    ...(network ? checkPlacement({ grid, customers }, network) : []),
    ...checkMeters(source),
    ...checkTerms(source),
  ];
  throwIfErrors(findings);
  if (!network) throw new Error('A grid with errors passed its checks.');

  const meterById = new Map(source.meters.map((meter) => [meter.id, meter]));
  const participants = customers.map(({ meterIds, member, memberFrom, memberUntil }): Participant => ({
    meters: meterIds.map((id) => meterById.get(id) as MeterSource),
    membership: member ? daysToMs(memberFrom, memberUntil, settings.timeZone) : null,
  }));
  const { timeline, findings: periodFindings } = choosePeriod(
    participants.map(({ meters }) => meters),
    settings,
  );
  throwIfErrors(checkPriceCover(source, timeline));

  const nodes = customers.map(({ busId }) => network.nodeOf(busId as string) as number);
  const { feeder, sites } = buildFeeder(network, nodes, timeline.intervalMinutes, settings.lineWeights);
  const prices = ({ first, count }: Span): Prices =>
    pricesOver(sliceTimeline(timeline, first, count), settings, source.prices);

  return {
    grid,
    customers,
    ownUseKnown: participants.map(({ meters }) => meters.every((meter) => meter.kind === 'gross')),
    market: { settings, feeder, sites, traders: tradersOf(customers, sites) },
    timeline,
    findings: [...findings, ...periodFindings],
    prices,
    window({ first, count }): Window {
      const cells = count * customers.length;
      const window: Window = {
        ...sliceTimeline(timeline, first, count),
        first,
        prices: prices({ first, count }),
        netKwh: new Float64Array(cells),
        overlapKwh: new Float64Array(cells),
        quality: new Uint8Array(cells),
        trading: new Uint8Array(cells),
      };
      participants.forEach((participant, column) =>
        addParticipant(window, column, customers.length, participant),
      );
      return window;
    },
  };
}
