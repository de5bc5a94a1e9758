import type { Grid } from '../../../core/grid/model.ts';
import { withDefaultRatings, type DefaultRatings } from '../../../core/grid/ratings.ts';
import type { CallInput } from '../../../main/api/contract.ts';
import type { GridPreview } from '../../../main/api/grid-files.ts';

/** What a planner decides about a grid file. */
export class ImportChoices {
  joinWithinM = $state(1);
  /** `null` keeps the file's own. */
  connection = $state<string | null>(null);
  loadsAsCustomers = $state(false);
  profiles = $state(true);
  lineCurrentA = $state<number | null>(null);
  otherKva = $state<number | null>(null);

  change(choices: Partial<ImportChoices>): void {
    Object.assign(this, choices);
  }

  get defaultRatings(): DefaultRatings {
    return { lineCurrentA: this.lineCurrentA ?? undefined, otherKva: this.otherKva ?? undefined };
  }

  bringsProfiles({ hasProfiles }: GridPreview): boolean {
    return hasProfiles && this.profiles;
  }

  /** The grid as it would be imported. */
  gridOf({ grid }: GridPreview): Grid {
    return {
      ...withDefaultRatings(grid, this.defaultRatings),
      connection: this.connection ?? grid.connection,
    };
  }

  request(preview: GridPreview): Omit<CallInput<'gridFiles.import'>, 'paths'> {
    const { joinWithinM, loadsAsCustomers, defaultRatings } = this;
    const profiles = this.bringsProfiles(preview);
    return {
      joinWithinM,
      loadsAsCustomers,
      defaultRatings,
      profiles,
      connection: this.connection ?? undefined,
    };
  }
}
