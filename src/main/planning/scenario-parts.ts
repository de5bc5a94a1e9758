import type { Change } from '../../core/planning/scenario/change.ts';
import type { Part, Snapshot } from '../store/documents.ts';

/** All that a scenario's bills depend on. */
export interface Recipe {
  /** The project's inputs when the scenario was made. Documents and readings are shared, not copied. */
  base: Snapshot;
  changes: Change[];
  /** Otherwise it keeps the fee rate of `base`. */
  recalibrate: boolean;
}

export interface Scenario extends Recipe {
  id: string;
  name: string;
}

function snapshotsOf({ base, changes }: Recipe): Snapshot[] {
  return [base, ...changes.flatMap((change) => (change.type === 'priceFile' ? [change.snapshot] : []))];
}

export const scenariosPart: Part<Scenario[]> = {
  name: 'scenarios',
  empty: [],
  links: (scenarios) => ({ snapshots: scenarios.flatMap(snapshotsOf) }),
};

/** Set only in the inputs of a scenario's run, whose other parts already hold all changes but those to readings. */
export const recipePart: Part<Recipe | null> = {
  name: 'recipe',
  empty: null,
  links: (recipe) => ({ snapshots: recipe ? snapshotsOf(recipe) : [] }),
};
