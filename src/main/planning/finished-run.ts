import { changedInputs } from '../runs/staleness.ts';
import type { Inputs } from '../store/documents.ts';
import type { Project } from '../store/project.ts';

/** The latest finished run, other than a scenario's, whose bills `inputs` would give again. */
export function finishedRunOf(project: Project, inputs: Inputs): number | null {
  const run = project.runs
    .list()
    .findLast(
      ({ headline, scenarioId, snapshot }) =>
        headline &&
        scenarioId === null &&
        changedInputs(project.documents.inputs(snapshot), inputs).length === 0,
    );
  return run?.id ?? null;
}
