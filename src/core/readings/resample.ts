import { emptySeries, MINUTE_MS, Quality, type Series, type Timeline } from './series.ts';

/**
 * The readings on other intervals, with the same energy. An interval takes the worst quality of those it
 * overlaps, and is missing unless they cover all of it. The result never shares memory with `series`.
 */
export function resample(series: Series, onto: Timeline): Series {
  const result = emptySeries(onto, Quality.missing);
  const fromMs = series.intervalMinutes * MINUTE_MS;
  const ontoMs = onto.intervalMinutes * MINUTE_MS;
  const leadMs = onto.startMs - series.startMs;

  if (fromMs === ontoMs && leadMs % fromMs === 0) {
    const shift = leadMs / fromMs;
    const first = Math.max(0, shift);
    const end = Math.min(series.count, shift + onto.count);
    if (first >= end) return result;
    for (const key of ['importKwh', 'exportKwh', 'quality'] as const) {
      result[key].set(series[key].subarray(first, end), first - shift);
    }
    return result;
  }

  for (let interval = 0; interval < onto.count; interval++) {
    const startMs = leadMs + interval * ontoMs;
    const endMs = startMs + ontoMs;
    if (startMs < 0 || endMs > series.count * fromMs) continue;
    let [importKwh, exportKwh, quality] = [0, 0, 0];
    for (let part = Math.floor(startMs / fromMs); part * fromMs < endMs; part++) {
      const share = (Math.min(endMs, (part + 1) * fromMs) - Math.max(startMs, part * fromMs)) / fromMs;
      importKwh += share * series.importKwh[part];
      exportKwh += share * series.exportKwh[part];
      quality = Math.max(quality, series.quality[part]);
    }
    if (quality === Quality.missing) continue;
    result.importKwh[interval] = importKwh;
    result.exportKwh[interval] = exportKwh;
    result.quality[interval] = quality;
  }
  return result;
}
