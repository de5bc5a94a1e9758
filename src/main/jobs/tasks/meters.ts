import type { Series, Timeline } from '../../../core/readings/series.ts';
import { syntheticSeries, type Profile } from '../../../core/readings/synthetic.ts';
import {
  inspectMeterFiles,
  readMeterFiles,
  type MeterFiles,
  type MeterReadOptions,
} from '../../formats/meters/index.ts';
import { summariseMeters, type MetersSummary } from '../../formats/meters/summary.ts';
import type { TaskContext } from '../protocol.ts';

interface Files {
  paths: string[];
  options: MeterReadOptions;
}

export function inspect({ paths, options }: Files, { progress }: TaskContext): MeterFiles {
  return inspectMeterFiles(paths, { ...options, onProgress: progress });
}

export async function summarise(
  { paths, options, withSeries }: Files & { withSeries: boolean },
  { progress }: TaskContext,
): Promise<MetersSummary> {
  return summariseMeters(await readMeterFiles(paths, { ...options, onProgress: progress }), withSeries);
}

export function synthesise(
  { profiles, timeline, timeZone }: { profiles: Profile[]; timeline: Timeline; timeZone: string },
  { progress }: TaskContext,
): Series[] {
  return profiles.map((profile, done) => {
    progress(done / profiles.length);
    return syntheticSeries(profile, timeline, timeZone);
  });
}
