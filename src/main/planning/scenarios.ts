import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../core/findings.ts';
import type { Change } from '../../core/planning/scenario/change.ts';
import { changeReadings } from '../../core/planning/scenario/readings.ts';
import { changeStructure, type Structure } from '../../core/planning/scenario/structure.ts';
import { localSolverOf } from '../../core/settlement/settings.ts';
import { prepareSettlement } from '../../core/settlement/settlement.ts';
import type { Job } from '../jobs/job.ts';
import type { WorkerPool } from '../jobs/pool.ts';
import { resumeRun, startRun } from '../runs/execute.ts';
import { sourceOf } from '../runs/source.ts';
import type { Inputs, Snapshot } from '../store/documents.ts';
import { customersPart, gridPart, pricesPart, settingsPart } from '../store/parts.ts';
import type { Project } from '../store/project.ts';
import type { RunRecord } from '../store/run-store.ts';
import { finishedRunOf } from './finished-run.ts';
import { type Recipe, recipePart, type Scenario, scenariosPart } from './scenario-parts.ts';

export function structureOf(inputs: Inputs): Structure {
  return {
    grid: inputs.get(gridPart),
    customers: inputs.get(customersPart),
    settings: inputs.get(settingsPart),
    prices: inputs.get(pricesPart),
  };
}

export function scenarioStructure({ documents }: Project, { base, changes }: Recipe): Structure {
  return changeStructure(structureOf(documents.inputs(base)), changes, ({ snapshot }) =>
    documents.inputs(snapshot).get(pricesPart),
  );
}

/** The project's inputs, without the scenarios, which would otherwise keep each other's past for ever. */
export function currentBase(project: Project): Snapshot {
  return Object.fromEntries(
    Object.entries(project.inputs.snapshot).filter(([part]) => part !== scenariosPart.name),
  );
}

export function findScenario(project: Project, id: string): Scenario {
  const scenario = project.get(scenariosPart).find((one) => one.id === id);
  if (!scenario) throw new InputError('This scenario no longer exists.');
  return scenario;
}

/** Throws an `InputError` with what keeps `recipe` from being settled. */
function check(project: Project, recipe: Recipe): void {
  const { meters } = sourceOf(project, project.documents.inputs(recipe.base));
  prepareSettlement(changeReadings({ ...scenarioStructure(project, recipe), meters }, recipe.changes));
}

/** From the project's inputs, or as a copy of another scenario. */
export function createScenario(project: Project, name: string, copyOf?: string): string {
  const recipe = copyOf
    ? findScenario(project, copyOf)
    : { base: currentBase(project), changes: [], recalibrate: false };
  check(project, recipe);
  const id = randomUUID();
  project.edit('Add a scenario', (draft) =>
    draft.set(scenariosPart, [...draft.get(scenariosPart), { ...recipe, id, name }]),
  );
  return id;
}

/** One step to undo. It is refused if the scenario could no longer be settled. */
export function editScenario(
  project: Project,
  id: string,
  edit: (scenario: Scenario) => Partial<Scenario>,
): void {
  project.edit('Change a scenario', (draft) => {
    const before = findScenario(project, id);
    const after = { ...before, ...edit(before) };
    check(project, after);
    draft.set(
      scenariosPart,
      draft.get(scenariosPart).map((one) => (one.id === id ? after : one)),
    );
  });
}

/** A household that goes takes the changes that were made to it along. */
export function withoutChange(changes: Change[], position: number): Change[] {
  const gone = changes.at(position);
  const goneId = gone?.type === 'addHousehold' ? gone.customerId : undefined;
  return changes.filter(
    (change, at) => at !== position && !('customerId' in change && change.customerId === goneId),
  );
}

function recipeOf({ base, changes, recalibrate }: Recipe): Recipe {
  return { base, changes, recalibrate };
}

/** The runs of the scenario as it is now, finished or not. */
function currentRunsOf(project: Project, scenario: Scenario): RunRecord[] {
  return project.runs
    .list()
    .filter(
      ({ scenarioId, snapshot }) =>
        scenarioId === scenario.id &&
        isDeepStrictEqual(project.documents.inputs(snapshot).get(recipePart), recipeOf(scenario)),
    );
}

export function scenarioRunOf(project: Project, scenario: Scenario): number | null {
  return currentRunsOf(project, scenario).findLast(({ headline }) => headline)?.id ?? null;
}

/** The run to hold a scenario against, which also gives its fee rate. It is settled now if there is none. */
async function parentRunOf(project: Project, base: Snapshot, pool: WorkerPool, job: Job): Promise<number> {
  const inputs = project.documents.inputs(base);
  const settings = inputs.get(settingsPart);
  const known = finishedRunOf(project, inputs);
  if (known !== null) return known;
  if (settings.trades === 'whole' && settings.solver !== localSolverOf(settings))
    throw new InputError('This project is settled at D-Wave. Settle it first, and then its scenarios.');
  return startRun(project, pool, job, { snapshot: base });
}

/** A run that was cancelled goes on where it stopped, unless the scenario has changed since. */
export async function settleScenario(
  project: Project,
  id: string,
  pool: WorkerPool,
  job: Job,
): Promise<number> {
  const scenario = findScenario(project, id);
  const { grid, customers, settings, prices } = scenarioStructure(project, scenario);
  const parentRho = project.runs.result(await parentRunOf(project, scenario.base, pool, job)).rho;
  const interrupted = currentRunsOf(project, scenario).find(({ headline }) => !headline);
  for (const run of project.runs.list())
    if (run.scenarioId === id && !run.headline && run.id !== interrupted?.id) project.removeRun(run.id);
  if (interrupted) return resumeRun(project, interrupted.id, pool, job);

  const snapshot = project.transaction(() =>
    project.documents.derive(scenario.base, (draft) => {
      draft.set(gridPart, grid);
      draft.set(customersPart, customers);
      draft.set(pricesPart, prices);
      draft.set(settingsPart, {
        ...settings,
        solver: localSolverOf(settings),
        rho: scenario.recalibrate ? null : parentRho,
      });
      draft.set(recipePart, recipeOf(scenario));
    }),
  );
  return startRun(project, pool, job, { snapshot, label: scenario.name, scenarioId: id });
}
