import { type Finding, InputError, listNames } from '../findings.ts';
import { greatestCommonDivisor } from '../numbers.ts';
import { MINUTE_MS, sliceTimeline, type Timeline, timelineEndMs } from '../readings/series.ts';
import { daysToMs, describeSpan, firstIntervalFrom } from './calendar.ts';
import type { Settings } from './settings.ts';
import type { MeterSource } from './source.ts';

/** Covers all readings, at the shortest interval that each meter's fits into: summing invents nothing. */
function coarsestTimeline(meters: Timeline[]): Timeline {
  const stepMs = meters
    .map((meter) => Math.round(meter.intervalMinutes * MINUTE_MS))
    .reduce((a, b) => (a / greatestCommonDivisor(a, b)) * b);
  const anchorMs = meters.reduce((a, b) => (b.intervalMinutes > a.intervalMinutes ? b : a)).startMs;
  const earliestMs = Math.min(...meters.map((meter) => meter.startMs));
  const startMs = anchorMs - Math.ceil((anchorMs - earliestMs) / stepMs) * stepMs;
  const count = Math.ceil((Math.max(...meters.map(timelineEndMs)) - startMs) / stepMs);
  return { startMs, intervalMinutes: stepMs / MINUTE_MS, count };
}

interface Cover {
  startMs: number;
  endMs: number;
  meterIds: string[];
}

function coverOf(meters: MeterSource[]): Cover {
  return {
    startMs: Math.min(...meters.map((meter) => meter.startMs)),
    endMs: Math.max(...meters.map(timelineEndMs)),
    meterIds: meters.map((meter) => meter.id),
  };
}

/** By customer, since a meter that replaces another does not overlap it. */
function checkOverlap(metersByCustomer: MeterSource[][], zone: string): void {
  const clusters: Cover[] = [];
  for (const cover of metersByCustomer.map(coverOf).sort((a, b) => a.startMs - b.startMs)) {
    const last = clusters.at(-1);
    if (!last || cover.startMs >= last.endMs) clusters.push(cover);
    else {
      last.endMs = Math.max(last.endMs, cover.endMs);
      last.meterIds.push(...cover.meterIds);
    }
  }
  if (clusters.length < 2) return;
  const spans = clusters
    .slice(0, 3)
    .map(
      ({ startMs, endMs, meterIds }) =>
        `${listNames(meterIds, 3)} from ${describeSpan(startMs, endMs, zone)}`,
    );
  throw new InputError(
    `The readings do not overlap in time: ${spans.join('; ')}. Neighbours can only trade while both have readings.`,
    {
      input: 'readings',
      meterIds: clusters.flatMap((cluster) => cluster.meterIds),
    },
  );
}

function partialCoverFindings(meters: MeterSource[], timeline: Timeline, zone: string): Finding[] {
  const partial = meters.filter(
    (meter) => meter.startMs > timeline.startMs || timelineEndMs(meter) < timelineEndMs(timeline),
  );
  const bySpan = Map.groupBy(partial, (meter) => describeSpan(meter.startMs, timelineEndMs(meter), zone));
  return [...bySpan].map(([span, group]) => {
    const meterIds = group.map((meter) => meter.id);
    const message = `The readings of ${listNames(meterIds)} run only from ${span}. For the rest of the period, nothing is shared or billed for ${meterIds.length > 1 ? 'these meters' : 'this meter'}.`;
    return { severity: 'warning', message, meterIds };
  });
}

function outOfStepFindings(meters: MeterSource[], timeline: Timeline): Finding[] {
  const meterIds = meters
    .filter(
      (meter) => (meter.startMs - timeline.startMs) % Math.round(meter.intervalMinutes * MINUTE_MS) !== 0,
    )
    .map((meter) => meter.id);
  if (meterIds.length === 0) return [];
  const message = `The intervals of ${listNames(meterIds)} start at other minutes than the rest, so their readings are split in proportion to time. Check the time zone and the time stamps.`;
  return [{ severity: 'warning', input: 'readings', message, meterIds }];
}

/** The intervals to settle: those of the readings that start within the chosen days. */
export function choosePeriod(
  metersByCustomer: MeterSource[][],
  { from, to, timeZone }: Settings,
): { timeline: Timeline; findings: Finding[] } {
  if (from && to && from > to)
    throw new InputError(`The period ends on ${to}, before it starts on ${from}.`, {
      place: 'first and last day',
    });
  checkOverlap(metersByCustomer, timeZone);
  const meters = metersByCustomer.flat();
  const whole = coarsestTimeline(meters);
  const wholeSpan = describeSpan(whole.startMs, timelineEndMs(whole), timeZone);
  const { startMs, endMs } = daysToMs(from, to, timeZone);
  const first = firstIntervalFrom(whole, startMs);
  const timeline = sliceTimeline(whole, first, firstIntervalFrom(whole, endMs) - first);
  if (timeline.count === 0)
    throw new InputError(`There are no readings in the chosen period. They run from ${wholeSpan}.`, {
      input: 'readings',
    });

  const findings = partialCoverFindings(meters, timeline, timeZone);
  if ((from && startMs < whole.startMs) || (to && endMs > timelineEndMs(whole))) {
    findings.push({
      severity: 'warning',
      message: `The chosen period reaches beyond the readings, which run from ${wholeSpan}. Only that part is settled.`,
    });
  }
  if (meters.some((meter) => meter.intervalMinutes !== timeline.intervalMinutes)) {
    findings.push({
      severity: 'note',
      message: `The meters have different intervals, so all are summed to ${timeline.intervalMinutes} minutes.`,
    });
  }
  return { timeline, findings: [...findings, ...outOfStepFindings(meters, timeline)] };
}
