import type { Colours } from '../lib/theme.svelte.ts';
import type { ElementIds, GridOverlay } from './overlay.ts';
import type { Scene, SceneBranch, SceneBus, SceneElement } from './scene.ts';

export const DIMMED_OPACITY = 0.2;
const THICKEST_PX = 11;
const LARGEST_BUS_PX = 34;

export interface Look {
  /** The width of a branch, or of a bus's symbol. */
  sizePx: number;
  colour: string;
  halo: string | undefined;
  dimmed: boolean;
  selected: boolean;
}

export interface Appearance {
  overlay: GridOverlay;
  selection: ElementIds;
  colours: Colours;
}

/** Symbols keep their size on screen, but shrink a little where the buses crowd together. */
export function symbolScale(spacingPx: number): number {
  return Math.round(Math.min(1.15, Math.max(0.5, 0.4 + spacingPx / 90)) * 20) / 20;
}

const clamped = (fraction: number): number => Math.min(1, Math.max(0, fraction || 0));

export function looksOf(
  scene: Scene,
  { overlay, selection, colours }: Appearance,
  spacingPx: number,
): Map<SceneElement, Look> {
  const scale = symbolScale(spacingPx);
  const litBuses = overlay.lit && scene.busesOf(overlay.lit);
  const litBranches = overlay.lit && new Set(overlay.lit.branchIds);
  const [selectedBuses, selectedBranches] = [new Set(selection.busIds), new Set(selection.branchIds)];
  // A bus with nothing at it is only a bend in a cable, until there is room for more.
  const jointPx = spacingPx < 22 ? 0 : 8 * scale;

  const busLook = (bus: SceneBus): Look => {
    const mark = overlay.buses?.get(bus.id);
    const isHome = bus.customers.length > 0;
    const hasMember = bus.customers.some(({ member = true }) => member);
    const usualPx = bus.isConnection
      ? 20 * scale
      : isHome
        ? 18 * scale
        : bus.branches.length === 0 || bus.branches.some(({ branch }) => branch.kind === 'transformer')
          ? 8 * scale
          : jointPx;
    const usualColour = bus.isConnection
      ? colours.text
      : hasMember
        ? colours.community
        : isHome
          ? colours.grid
          : colours.muted;
    const selected = selectedBuses.has(bus.id);
    const markedPx = (size: number): number =>
      (10 + (LARGEST_BUS_PX - 10) * Math.sqrt(clamped(size))) * scale;
    return {
      sizePx:
        mark?.size === undefined ? Math.max(usualPx, selected || mark?.colour ? 6 : 0) : markedPx(mark.size),
      colour: mark?.colour ?? (bus.supplied ? usualColour : colours.borderStrong),
      halo: selected ? colours.accent : mark?.halo,
      dimmed: litBuses?.has(bus) === false && !selected,
      selected,
    };
  };

  const branchLook = ({ id, conducts, from }: SceneBranch): Look => {
    const mark = overlay.branches?.get(id);
    const selected = selectedBranches.has(id);
    const isLit = litBranches?.has(id);
    const widthPx =
      mark?.thickness === undefined
        ? isLit
          ? 3.6
          : 2.2
        : 1.5 + (THICKEST_PX - 1.5) * clamped(mark.thickness);
    const usualColour =
      selected || isLit ? colours.accent : conducts && from.supplied ? colours.grid : colours.borderStrong;
    return {
      sizePx: Math.round(widthPx * scale * 4) / 4,
      colour: mark?.colour ?? usualColour,
      halo: selected ? colours.accent : mark?.halo,
      dimmed: isLit === false && !selected,
      selected,
    };
  };

  return new Map(
    scene.elements.map((element) => [
      element,
      element.kind === 'bus' ? busLook(element) : branchLook(element),
    ]),
  );
}
