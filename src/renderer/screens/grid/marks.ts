import type { Finding } from '../../../core/findings.ts';
import type { LineLoad } from '../../../core/settlement/line-loads.ts';
import { type BranchMark, type BusMark, type GridOverlay, rampColour } from '../../graph/overlay.ts';
import type { Format } from '../../lib/format.ts';
import type { Colours } from '../../lib/theme.svelte.ts';

/** Lights up what `findings` are about, errors over warnings, and paints `loads` on their branches. */
export function editorOverlay(
  findings: Finding[],
  loads: LineLoad[],
  colours: Colours,
  format: Format,
): GridOverlay {
  const buses = new Map<string, BusMark>();
  const branches = new Map<string, BranchMark>();
  for (const severity of ['warning', 'error'] as const) {
    const mark = { colour: colours[severity], halo: colours[severity] };
    for (const { busIds = [], branchIds = [] } of findings.filter(
      (finding) => finding.severity === severity,
    )) {
      for (const id of busIds) buses.set(id, mark);
      for (const id of branchIds) branches.set(id, mark);
    }
  }
  for (const { id, peakUtilisation } of loads) {
    branches.set(id, {
      ...branches.get(id),
      colour: rampColour(colours.utilisation, peakUtilisation),
      thickness: 0.1 + 0.5 * Math.min(1, peakUtilisation),
      label: peakUtilisation >= 0.1 ? format.percent(peakUtilisation) : undefined,
    });
  }
  return { buses, branches };
}
