import type { Customer } from '../../../core/customer.ts';
import type { Finding } from '../../../core/findings.ts';
import type { Grid } from '../../../core/grid/model.ts';
import type { MeterSeries } from '../../../core/readings/series.ts';

export type GridFormat =
  'pandapower-json' | 'pandapower-excel' | 'simbench' | 'matpower' | 'opendss' | 'geojson' | 'table';

/** Power that a grid file lists at a bus. It plays no part in a settlement. */
export interface GridLoad {
  id: string;
  name: string;
  busId: string;
  /** `equipment`, such as a shunt, is nobody's and never becomes a customer. */
  kind: 'load' | 'generator' | 'storage' | 'equipment';
  /** Positive where it consumes. */
  kw: number;
}

/** A branch as its file knows it, so that flows can be reported in the file's terms. */
export interface FileElement {
  element: string;
  index: number;
  name: string | null;
  fromBus: number | string;
  toBus: number | string;
  branchId: string;
  /** The other two arms of the star that stands for a three-winding transformer. */
  star?: { mvBus: number | string; mvBranchId: string; lvBranchId: string };
}

export interface GridReadOptions {
  /** A bus, by name or else by index, in place of the file's own grid connection. */
  connection?: string;
  /** `false` skips the profiles of a SimBench folder. */
  profiles?: boolean;
  /** In GeoJSON, cable ends at most this far apart are one bus. */
  joinWithinM?: number;
  /** Leaves a line of an unknown cable type unrated, where it would be refused. */
  allowUnknownCables?: boolean;
}

export interface GridImport {
  format: GridFormat;
  /** The format as a user would call it. */
  formatTitle: string;
  /** The file or folder, as messages name it. */
  file: string;
  grid: Grid;
  /** What the reader ignored or assumed. What is wrong with the grid itself is for `checkGrid` to say. */
  findings: Finding[];
  loads: GridLoad[];
  elements: FileElement[];
  /** Whether there are profiles, read or not. Once read, they are `meters`, with a customer for each. */
  hasProfiles: boolean;
  meters?: MeterSeries[];
  customers?: Customer[];
  timeZone?: string;
}
