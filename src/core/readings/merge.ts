import {
  commonTimeline,
  emptyChannel,
  mergeChannels,
  noOverlap,
  type Channel,
  type Overlap,
} from './channel.ts';
import { resample } from './resample.ts';
import { emptySeries, Quality, type MeterSeries } from './series.ts';

const DIRECTIONS = ['importKwh', 'exportKwh'] as const;

/** A series cannot tell a direction that its files lacked from one that was always 0, so neither counts. */
function channelOf(meter: MeterSeries, direction: (typeof DIRECTIONS)[number]): Channel {
  const { startMs, intervalMinutes, count, quality, [direction]: kwh } = meter;
  return kwh.some((value) => value > 0)
    ? { startMs, intervalMinutes, count, kwh, quality }
    : emptyChannel(meter);
}

function joinSources(stored: string, incoming: string): string {
  const names = [...new Set([...stored.split(', '), ...incoming.split(', ')])];
  return (names.length > 4 ? [names[0], '…', ...names.slice(-2)] : names).join(', ');
}

/**
 * A meter's stored readings with newly read ones. Where the two differ, a measurement beats an estimate, and
 * otherwise the stored reading stays unless `replace` is set.
 */
export function mergeReadings(
  stored: MeterSeries,
  incoming: MeterSeries,
  replace: boolean,
): { meter: MeterSeries; overlap: Overlap } {
  const timeline = commonTimeline([stored, incoming]);
  const meter = {
    ...incoming,
    ...emptySeries(timeline, Quality.missing),
    source: joinSources(stored.source, incoming.source),
  };
  const [before, after] = [resample(stored, timeline), resample(incoming, timeline)];
  meter.quality = before.quality.map((quality, at) => Math.min(quality, after.quality[at]));

  const overlaps = DIRECTIONS.map(noOverlap);
  const channels = DIRECTIONS.map((direction, side) =>
    mergeChannels(
      channelOf(stored, direction),
      channelOf(incoming, direction),
      replace ? 'later' : 'earlier',
      overlaps[side],
    ),
  );
  channels.forEach(({ kwh, quality }, side) => {
    meter[DIRECTIONS[side]] = kwh;
    const isRead = (mark: number): boolean => mark !== Quality.missing;
    // A gap in one direction stays one, or an estimate where the other direction has energy.
    for (
      let at = quality.findIndex(isRead), last = quality.findLastIndex(isRead);
      at >= 0 && at <= last;
      at++
    ) {
      const lone = !isRead(quality[at]) && channels[1 - side].kwh[at] > 0;
      meter.quality[at] = Math.max(meter.quality[at], lone ? Quality.estimated : quality[at]);
    }
  });
  const worst = (key: 'duplicates' | 'corrections' | 'conflicts'): number =>
    Math.max(...overlaps.map((one) => one[key]));
  const overlap = {
    duplicates: worst('duplicates'),
    corrections: worst('corrections'),
    conflicts: worst('conflicts'),
  };
  return {
    meter,
    overlap: { ...overlap, firstConflict: overlaps[0].firstConflict ?? overlaps[1].firstConflict },
  };
}
