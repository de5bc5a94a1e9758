import type { CallOutput } from '../../../main/api/contract.ts';

type SceneData = CallOutput<'results.scene'>;

/** A run's grid and customers, with look-ups by id. */
export interface RunScene extends SceneData {
  customerName(id: string): string;
  branchName(id: string): string;
  busOf(customerId: string): string;
  /** The utilisation at the top of the colour scale. Village grids run far below 100%, which would all look alike. */
  utilisationScale: number;
}

const UTILISATION_SCALES = [0.05, 0.1, 0.25, 0.5];

export function toRunScene(data: SceneData): RunScene {
  const customers = new Map(data.customers.map((customer) => [customer.id, customer]));
  const branchNames = new Map(data.branches.map(({ id, name }) => [id, name]));
  return {
    ...data,
    customerName: (id) => customers.get(id)?.name ?? id,
    branchName: (id) => branchNames.get(id) ?? id,
    busOf: (id) => customers.get(id)?.busId ?? '',
    utilisationScale: UTILISATION_SCALES.find((scale) => scale >= data.peakUtilisation) ?? 1,
  };
}

/** From 0 to 1 by the square root, so that small amounts stay visible beside large ones. */
export function prominence(value: number, largest: number): number {
  return largest > 0 ? Math.min(1, Math.sqrt(Math.abs(value) / largest)) : 0;
}

export function largestOf<Row>(rows: Row[], value: (row: Row) => number): number {
  return rows.reduce((largest, row) => Math.max(largest, Math.abs(value(row))), 0);
}
