import type { Customer } from '../../core/customer.ts';
import type { Grid } from '../../core/grid/model.ts';
import type { MeterSeries } from '../../core/readings/series.ts';
import type { Settings } from '../../core/settlement/settings.ts';
import { customersPart, gridPart, metersPart, namePart, pricesPart, settingsPart } from './parts.ts';
import { Project } from './project.ts';

/** A whole set of inputs, as files or an example give it. */
export interface Community {
  name: string;
  grid: Grid;
  customers: Customer[];
  meters: MeterSeries[];
  settings: Settings;
}

/** Replaces the project's inputs in one undoable step. A name that the project has is kept. */
export function importCommunity(
  project: Project,
  { name, grid, customers, meters, settings }: Community,
): void {
  project.edit('Import a community', (draft) => {
    draft.set(namePart, draft.get(namePart) || name);
    draft.set(gridPart, grid);
    draft.set(customersPart, customers);
    draft.set(
      metersPart,
      meters.map((meter) => project.series.add(meter)),
    );
    draft.set(settingsPart, settings);
    draft.set(pricesPart, null);
  });
}

/** Writes a new project file, whole or not at all. */
export function saveAsProject(community: Community, path: string): void {
  const project = Project.temporary();
  try {
    importCommunity(project, community);
    project.clearHistory();
    project.saveCopy(path);
  } finally {
    project.close();
  }
}
