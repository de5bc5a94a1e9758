import { type App, runName } from '../../lib/app.svelte.ts';
import type { Option } from '../../ui/index.ts';

/** Every finished run, those of scenarios too, newest first. */
export function runOptions({ runs, format }: App): Option<number>[] {
  return runs.toReversed().flatMap((run) => {
    if (!run.headline) return [];
    const name = run.scenarioId ? `Scenario “${runName(run)}”, run ${run.id}` : runName(run);
    return { value: run.id, label: `${name} (${format.period(run.headline.timeline)})` };
  });
}
