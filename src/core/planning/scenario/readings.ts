import { displayName } from '../../customer.ts';
import { InputError } from '../../findings.ts';
import { emptySeries, Quality, type Series, type Timeline, timelineEndMs } from '../../readings/series.ts';
import { type Profile, syntheticSeries } from '../../readings/synthetic.ts';
import { firstIntervalFrom } from '../../settlement/calendar.ts';
import { choosePeriod } from '../../settlement/period.ts';
import type { Settings } from '../../settlement/settings.ts';
import { type MeterSource, readingsOnto, type SettlementSource } from '../../settlement/source.ts';
import { type Battery, batterySeries } from './battery.ts';
import { altersReadings, type Change } from './change.ts';

/** All that `meters` cover, whatever part of it is settled. */
function coverOf(meters: MeterSource[], settings: Settings): Timeline {
  return choosePeriod([meters], { ...settings, from: null, to: null }).timeline;
}

/** Missing wherever a meter that is in service has a gap, or none is in service. */
function sumMeters(meters: MeterSource[], timeline: Timeline): Series {
  const sum = emptySeries(timeline, Quality.missing);
  const served = new Uint8Array(timeline.count);
  for (const meter of meters) {
    const { importKwh, exportKwh, quality } = meter.read(timeline);
    const end = firstIntervalFrom(timeline, timelineEndMs(meter));
    for (let at = firstIntervalFrom(timeline, meter.startMs); at < end; at++) {
      sum.importKwh[at] += importKwh[at];
      sum.exportKwh[at] += exportKwh[at];
      sum.quality[at] = served[at] ? Math.max(sum.quality[at], quality[at]) : quality[at];
      served[at] = 1;
    }
  }
  return sum;
}

function scaledExport(meter: MeterSource, factor: number): MeterSource {
  return {
    ...meter,
    read(onto): Series {
      const series = meter.read(onto);
      return { ...series, exportKwh: series.exportKwh.map((kwh) => kwh * factor) };
    },
  };
}

/** It runs once through all of its owner's readings, so its charge is the same however the period is cut. */
function batteryMeter(id: string, owner: MeterSource[], timeline: Timeline, battery: Battery): MeterSource {
  let series: Series | undefined;
  const read = (onto: Timeline): Series =>
    readingsOnto((series ??= batterySeries(sumMeters(owner, timeline), battery)), onto);
  // As a gross meter, both its charging and its discharging would count as own use.
  return { ...timeline, id, kind: 'net', read };
}

function profileOf(change: Change, seed: number): Profile | null {
  if (change.type === 'addPv') return { type: 'pv', kwp: change.kwp };
  if (!('annualKwh' in change)) return null;
  const type = change.type === 'addHousehold' ? 'household' : change.type;
  return { type, annualKwh: change.annualKwh, seed };
}

function changeOne(source: SettlementSource, change: Change, meterId: string): SettlementSource {
  const { customers, meters, settings } = source;
  const customer = customers.find(({ id }) => 'customerId' in change && id === change.customerId);
  if (!customer) throw new Error('A scenario’s run changes a customer that its inputs do not have.');
  const own = meters.filter(({ id }) => customer.meterIds.includes(id));
  if (change.type === 'resizePv')
    return {
      ...source,
      meters: meters.map((meter) => (own.includes(meter) ? scaledExport(meter, change.factor) : meter)),
    };

  const beside = change.type === 'addHousehold' ? meters : own;
  if (beside.length === 0)
    throw new InputError(`"${displayName(customer)}" has no readings to add to.`, {
      customerIds: [customer.id],
    });
  const timeline = coverOf(beside, settings);
  // Seeded by the customer's row, since erasing personal details changes its id.
  const profile = profileOf(change, 1 + customers.indexOf(customer));
  const added: MeterSource = profile
    ? {
        ...timeline,
        id: meterId,
        kind: 'gross',
        read: (onto) => syntheticSeries(profile, onto, settings.timeZone),
      }
    : batteryMeter(meterId, own, timeline, change as Battery);
  return {
    ...source,
    meters: [...meters, added],
    customers: customers.map((one) =>
      one === customer ? { ...one, meterIds: [...one.meterIds, meterId] } : one,
    ),
  };
}

/** `source` with the readings that `changes` add or scale. Batteries come last, since they answer to all the rest. */
export function changeReadings(source: SettlementSource, changes: Change[]): SettlementSource {
  return changes
    .filter(altersReadings)
    .sort((a, b) => Number(a.type === 'battery') - Number(b.type === 'battery'))
    .reduce(
      (changed, change, position) => changeOne(changed, change, `scenario change ${position + 1}`),
      source,
    );
}
