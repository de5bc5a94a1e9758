import { z } from 'zod';
import { displayName } from '../../core/customer.ts';
import { isOpen } from '../../core/grid/model.ts';
import { changeSchema } from '../../core/planning/scenario/change.ts';
import { describeChange } from '../../core/planning/scenario/describe.ts';
import type { Settings } from '../../core/settlement/settings.ts';
import { finishedRunOf } from '../planning/finished-run.ts';
import { priceUnitOf } from '../planning/price-unit.ts';
import { type Scenario, scenariosPart } from '../planning/scenario-parts.ts';
import {
  createScenario,
  currentBase,
  editScenario,
  findScenario,
  scenarioRunOf,
  scenarioStructure,
  settleScenario,
  withoutChange,
} from '../planning/scenarios.ts';
import { changedInputs } from '../runs/staleness.ts';
import { metersPart } from '../store/parts.ts';
import type { Project } from '../store/project.ts';
import { handler } from './handler.ts';
import { refuseWhileSettling, runAsJob } from './run-calls.ts';

export interface ScenarioListing extends Omit<Scenario, 'base'> {
  /** One for each change. */
  descriptions: string[];
  /** What has been edited in the project since the scenario copied it. */
  outdated: ReturnType<typeof changedInputs>;
  /** `null` until it has been settled as it is now. */
  runId: number | null;
  parentRunId: number | null;
}

interface Named {
  id: string;
  name: string;
}

/** What a scenario's next change can refer to. */
export interface ScenarioSubjects {
  /** `solar` is `net` where only what is fed in is known, and `null` where nothing is. */
  customers: (Named & { member: boolean; solar: 'gross' | 'net' | null })[];
  /** Low voltage first. */
  buses: Named[];
  branches: (Named & { kind: string; open: boolean })[];
  settings: Settings;
}

function listingOf(project: Project, scenario: Scenario): ScenarioListing {
  const { base, ...rest } = scenario;
  const parent = project.documents.inputs(base);
  const structure = scenarioStructure(project, scenario);
  return {
    ...rest,
    descriptions: scenario.changes.map((change) => describeChange(change, structure, priceUnitOf(project))),
    outdated: changedInputs(parent, project.inputs),
    runId: scenarioRunOf(project, scenario),
    parentRunId: finishedRunOf(project, parent),
  };
}

function subjectsOf(project: Project, scenario: Scenario): ScenarioSubjects {
  const { grid, customers, settings } = scenarioStructure(project, scenario);
  const feeding = project.documents
    .inputs(scenario.base)
    .get(metersPart)
    .filter(({ totalExportKwh }) => totalExportKwh > 0);
  const named = (one: Named): Named => ({ id: one.id, name: displayName(one) });
  return {
    customers: customers.map((customer) => {
      const kinds = feeding.filter(({ id }) => customer.meterIds.includes(id)).map(({ kind }) => kind);
      return {
        ...named(customer),
        member: customer.member,
        solar: kinds.includes('net') ? 'net' : (kinds[0] ?? null),
      };
    }),
    buses: grid.buses.toSorted((a, b) => a.voltageKv - b.voltageKv).map(named),
    branches: grid.branches.map((branch) => ({ ...named(branch), kind: branch.kind, open: isOpen(branch) })),
    settings,
  };
}

const byId = z.object({ id: z.string().min(1) });
const name = z.string().trim().min(1);
const position = z.number().int().nonnegative();

export const scenarioHandlers = {
  'scenarios.list': handler(z.void(), (_, { project }) =>
    project.get(scenariosPart).map((scenario) => listingOf(project, scenario)),
  ),

  'scenarios.subjects': handler(byId, ({ id }, { project }) =>
    subjectsOf(project, findScenario(project, id)),
  ),

  'scenarios.create': handler(z.object({ name, copyOf: z.string().optional() }), (input, { project }) => ({
    id: createScenario(project, input.name, input.copyOf),
  })),

  'scenarios.update': handler(
    byId.extend({ name: name.optional(), recalibrate: z.boolean().optional() }),
    ({ id, ...changes }, { project }) => editScenario(project, id, () => changes),
  ),

  /** Keeps the changes, and applies them to the project's inputs as they are now. */
  'scenarios.refresh': handler(byId, ({ id }, { project }) =>
    editScenario(project, id, () => ({ base: currentBase(project) })),
  ),

  /** Adds a change, or replaces the one at `position`. */
  'scenarios.setChange': handler(
    byId.extend({ change: changeSchema, position: position.optional() }),
    ({ id, change, position }, { project }) =>
      editScenario(project, id, ({ changes }) => ({
        changes: changes.toSpliced(position ?? changes.length, 1, change),
      })),
  ),

  'scenarios.removeChange': handler(byId.extend({ position }), ({ id, position }, { project }) =>
    editScenario(project, id, ({ changes }) => ({ changes: withoutChange(changes, position) })),
  ),

  /** Its runs go too, and undoing does not bring them back. */
  'scenarios.remove': handler(byId, ({ id }, session) => {
    refuseWhileSettling(session);
    const { project } = session;
    project.edit('Delete a scenario', (draft) => {
      for (const run of project.runs.list()) if (run.scenarioId === id) project.runs.remove(run.id);
      draft.set(
        scenariosPart,
        draft.get(scenariosPart).filter((scenario) => scenario.id !== id),
      );
    });
  }),

  'scenarios.settle': handler(byId, ({ id }, session) =>
    runAsJob(session, 'Settling a scenario', (job) => settleScenario(session.project, id, session.pool, job)),
  ),
};
