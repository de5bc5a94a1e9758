import { emptySeries, Quality, type Series } from '../../readings/series.ts';
import type { ChangeOf } from './change.ts';

export type Battery = Pick<ChangeOf<'battery'>, 'capacityKwh' | 'powerKw' | 'efficiency'>;

export const BATTERY_RULE =
  'It starts empty, charges from its owner’s surplus, and discharges to meet its owner’s demand. It never trades for itself.';

/** What a battery draws and gives beside `owner`. Losses come off as it charges; it rests while readings are missing. */
export function batterySeries(owner: Series, { capacityKwh, powerKw, efficiency }: Battery): Series {
  const battery = emptySeries(owner, Quality.synthetic);
  const mostKwh = (powerKw * owner.intervalMinutes) / 60;
  let storedKwh = 0;
  for (let interval = 0; interval < owner.count; interval++) {
    if (owner.quality[interval] === Quality.missing) {
      battery.quality[interval] = Quality.missing;
      continue;
    }
    const netKwh = owner.importKwh[interval] - owner.exportKwh[interval];
    if (netKwh > 0) storedKwh -= battery.exportKwh[interval] = Math.min(netKwh, mostKwh, storedKwh);
    else {
      const roomKwh = Math.max(0, capacityKwh - storedKwh) / efficiency;
      battery.importKwh[interval] = Math.min(Math.abs(netKwh), mostKwh, roomKwh);
      storedKwh += battery.importKwh[interval] * efficiency;
    }
  }
  return battery;
}
