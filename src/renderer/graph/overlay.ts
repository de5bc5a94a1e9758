import type { ElementIds } from '../../core/grid/editing/edit.ts';
import type { Point } from '../../core/grid/geometry.ts';

export type { ElementIds };

export interface GridElement {
  kind: 'bus' | 'branch';
  id: string;
}

/** Colours are plain ones, as in `app.theme.colours`: a canvas cannot read `var(--x)`. */
interface Mark {
  colour?: string;
  /** A glow around it, for what needs attention. */
  halo?: string;
  /** Shown where there is room, those of the largest marks first. */
  label?: string;
}

export interface BranchMark extends Mark {
  /** From 0, a hairline, to 1, the thickest. */
  thickness?: number;
  /** An arrow: towards `to` if positive, towards `from` if negative. The flow itself will do. */
  direction?: number;
}

export interface BusMark extends Mark {
  /** From 0, the smallest, to 1, the largest, by area. */
  size?: number;
  /** The customer to name, of several on the bus. */
  name?: string;
}

/** A curved arrow from bus to bus, such as a trade. */
export interface Arc {
  from: string;
  to: string;
  /** From 0 to 1. */
  thickness: number;
  colour?: string;
  label?: string;
  dimmed?: boolean;
}

/** What a screen paints on the grid, by the ids of its elements. To change it, pass a new object. */
export interface GridOverlay {
  branches?: ReadonlyMap<string, BranchMark>;
  buses?: ReadonlyMap<string, BusMark>;
  arcs?: readonly Arc[];
  /** Everything else is dimmed. A lit branch lights its two buses. */
  lit?: Partial<ElementIds>;
}

/** A click, or Enter. */
export interface GridPick {
  /** `null` for empty space. */
  element: GridElement | null;
  /** In the units of `Bus.position`. */
  position: Point;
  /** On a branch, how far along it from `from`, between 0 and 1. */
  fraction: number;
  /** With Shift, Control or Command held. */
  additive: boolean;
  /** The same click on the grid as it is now, for one that had to wait for an edit. */
  anew(): GridPick;
}

/** What the editor adds to the view. */
export interface GridEditing {
  /** `move` drags buses; `place` only reports clicks; `link` also drags a new branch out of a bus. */
  mode: 'move' | 'place' | 'link';
  /** The bus from which a new branch follows the pointer. */
  linkFrom?: string;
  onlink(busId: string): void;
  onmove(moves: { id: string; position: Point }[]): void;
}

export const NOTHING: ElementIds = { busIds: [], branchIds: [] };

const idsKey = ({ kind }: GridElement): keyof ElementIds => (kind === 'bus' ? 'busIds' : 'branchIds');

export function only(element: GridElement | null): ElementIds {
  return element ? { ...NOTHING, [idsKey(element)]: [element.id] } : NOTHING;
}

export function including(selection: ElementIds, elements: GridElement[]): ElementIds {
  const ids = { busIds: new Set(selection.busIds), branchIds: new Set(selection.branchIds) };
  for (const element of elements) ids[idsKey(element)].add(element.id);
  return { busIds: [...ids.busIds], branchIds: [...ids.branchIds] };
}

export function toggled(selection: ElementIds, element: GridElement): ElementIds {
  const ids = selection[idsKey(element)];
  const changed = ids.includes(element.id) ? ids.filter((id) => id !== element.id) : [...ids, element.id];
  return { ...selection, [idsKey(element)]: changed };
}

/** The colour that lies `fraction` of the way along `stops`, which are like `#a9c1cc`. */
export function rampColour(stops: string[], fraction: number): string {
  // In 64 steps, so that an animation repaints only what has visibly changed.
  const place = (Math.round(Math.min(1, Math.max(0, fraction || 0)) * 64) / 64) * (stops.length - 1);
  const [low, high] = [stops[Math.floor(place)], stops[Math.ceil(place)]].map((hex) =>
    hex.length === 4 ? hex.replace(/\w/g, '$&$&') : hex,
  );
  const channels = [1, 3, 5].map((at) => {
    const [from, to] = [low, high].map((hex) => parseInt(hex.slice(at, at + 2), 16));
    return Math.round(from + (to - from) * (place % 1));
  });
  return `rgb(${channels.join(', ')})`;
}
