import { calendarPeriods, commonDays, dayAt, type Days, withoutDays } from '../../core/billing/periods.ts';
import { timelineEndMs } from '../../core/readings/series.ts';
import { billingPart } from '../store/billing-parts.ts';
import { ClosedPeriods } from '../store/closed-periods.ts';
import { metersPart, settingsPart } from '../store/parts.ts';
import type { Project } from '../store/project.ts';

export interface OpenPeriod extends Days {
  name: string;
  /** False where the readings, or a closed period, leave only a part of it. */
  complete: boolean;
}

/** The months, quarters or years that have readings, less the days that are closed. */
export function openPeriods(project: Project): OpenPeriod[] {
  const meters = project.get(metersPart);
  if (meters.length === 0) return [];
  const { timeZone } = project.get(settingsPart);
  const read = {
    from: dayAt(Math.min(...meters.map((meter) => meter.startMs)), timeZone),
    to: dayAt(Math.max(...meters.map(timelineEndMs)) - 1, timeZone),
  };
  const closed = new ClosedPeriods(project).list();
  return calendarPeriods(project.get(billingPart).cycle, read).flatMap(({ name, ...whole }) =>
    withoutDays(commonDays(whole, read) ?? whole, closed).map((days) => ({
      name,
      ...days,
      complete: days.from === whole.from && days.to === whole.to,
    })),
  );
}
