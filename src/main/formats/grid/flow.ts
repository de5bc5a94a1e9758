import { displayName } from '../../../core/customer.ts';
import { type Finding, listNames, withSubject } from '../../../core/findings.ts';
import { checkGrid } from '../../../core/grid/checks.ts';
import { buildNetwork } from '../../../core/grid/network.ts';
import { sum } from '../../../core/numbers.ts';
import type { FileElement, GridImport } from './types.ts';

export interface ElementFlow extends Omit<FileElement, 'branchId' | 'star'> {
  pFromMw: number;
  /** `null` where the branch has no rating or no supply. */
  loadingPercent: number | null;
  /** Of a three-winding transformer. Both powers are positive into it. */
  mvBus?: number | string;
  pMvMw?: number;
  pLvMw?: number;
}

export interface FileFlow {
  format: string;
  /** What the wider grid supplies; negative for an export. */
  connection: { bus: string; pMw: number };
  branches: ElementFlow[];
  findings: Finding[];
}

/** Rounds to the microwatt, so that noise and negative zero never show. */
const toMw = (kw: number): number => Math.round(kw * 1e9) / 1e12 || 0;

/** The DC flow of a file's own loads and generation, in the file's own terms. */
export function flowOfFile(imported: GridImport): FileFlow {
  const { grid, loads, elements, file } = imported;
  const network = withSubject({ file }, () => buildNetwork(grid));
  // What would stop a settlement, such as a missing rating, does not stop a flow.
  const findings: Finding[] = [
    ...imported.findings,
    ...checkGrid(grid).map(
      (it) => ({ ...it, file, severity: it.severity === 'note' ? it.severity : 'warning' }) as const,
    ),
  ];
  const injectionsKw = new Float64Array(network.nodeCount);
  const unsupplied: string[] = [];
  for (const load of loads) {
    const node = network.nodeOf(load.busId);
    if (node === undefined) unsupplied.push(displayName(load));
    else injectionsKw[node] -= load.kw;
  }
  if (unsupplied.length > 0) {
    findings.push({
      severity: 'warning',
      file,
      message: `These are on an island and are left out: ${listNames(unsupplied)}.`,
    });
  }
  if (loads.length === 0)
    findings.push({ severity: 'note', file, message: 'The file lists no loads or generation.' });

  const flowsKw = network.flowsKw(injectionsKw);
  const flows = new Map(network.branches.map(({ id, ratingKw }, at) => [id, { kw: flowsKw[at], ratingKw }]));
  const starts = new Map(grid.branches.map((branch) => [branch.id, branch.from]));
  const flowKw = (id: string): number => flows.get(id)?.kw ?? 0;
  const branches = elements.map(({ branchId, star, ...element }): ElementFlow => {
    const ratingKw = flows.get(branchId)?.ratingKw;
    return {
      ...element,
      pFromMw: toMw(starts.get(branchId) === String(element.fromBus) ? flowKw(branchId) : -flowKw(branchId)),
      loadingPercent: ratingKw ? (100 * Math.abs(flowKw(branchId))) / ratingKw : null,
      ...(star && {
        mvBus: star.mvBus,
        pMvMw: toMw(-flowKw(star.mvBranchId)),
        pLvMw: toMw(-flowKw(star.lvBranchId)),
      }),
    };
  });
  const pMw = toMw(-sum(injectionsKw));
  return { format: imported.format, connection: { bus: grid.connection ?? '', pMw }, branches, findings };
}
