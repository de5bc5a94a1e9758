import { fillGaps } from '../../core/readings/fill.ts';
import {
  type Meter,
  MINUTE_MS,
  type Series,
  type Timeline,
  timelineEndMs,
} from '../../core/readings/series.ts';
import { firstIntervalFrom } from '../../core/settlement/calendar.ts';
import type { Settings } from '../../core/settlement/settings.ts';
import { type MeterSource, readingsOnto, type SettlementSource } from '../../core/settlement/source.ts';
import { applyScenario } from '../planning/apply-scenario.ts';
import type { Inputs } from '../store/documents.ts';
import { customersPart, gridPart, metersPart, pricesPart, settingsPart } from '../store/parts.ts';
import type { Project } from '../store/project.ts';

function storedMeter(project: Project, meter: Meter, { gaps, timeZone }: Settings): MeterSource {
  const { id, kind, startMs, intervalMinutes, count } = meter;
  const readStretch = project.series.reader(meter);
  let filled: Series | undefined;
  const read = (onto: Timeline): Series => {
    // Filling looks weeks around a gap, so such a meter is held whole.
    if (gaps === 'fill' && meter.missingIntervals > 0)
      return readingsOnto((filled ??= fillGaps(project.series.read(meter), timeZone)), onto);
    const first = firstIntervalFrom(meter, onto.startMs - intervalMinutes * MINUTE_MS + 1);
    return readingsOnto(readStretch(first, firstIntervalFrom(meter, timelineEndMs(onto)) - first), onto);
  };
  return { id, kind, startMs, intervalMinutes, count, read };
}

/** What a state of the inputs gives a settlement. Readings stay in the file until they are asked for. */
export function sourceOf(project: Project, inputs: Inputs = project.inputs): SettlementSource {
  const settings = inputs.get(settingsPart);
  return applyScenario(inputs, {
    grid: inputs.get(gridPart),
    customers: inputs.get(customersPart),
    meters: inputs.get(metersPart).map((meter) => storedMeter(project, meter, settings)),
    settings,
    prices: inputs.get(pricesPart),
  });
}
