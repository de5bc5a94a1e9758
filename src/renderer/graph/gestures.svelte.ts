import { distance, fractionAlong, type Point } from '../../core/grid/geometry.ts';
import { type ElementIds, type GridEditing, type GridElement, type GridPick, including } from './overlay.ts';
import { centreOf, nearest, type SceneBus, type SceneElement } from './scene.ts';
import type { Stage } from './stage.ts';

const REACH_PX = 11;
const DRAG_FROM_PX = 4;
const NUDGE_PX = 12;
const WHEEL_PX_PER_STEP = 160;
export const ZOOM_STEP = 1.4;

const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** The view, as its gestures see it. */
export interface GestureTarget {
  readonly editing: GridEditing | undefined;
  selection: ElementIds;
  pick(pick: GridPick): void;
}

interface Press {
  start: Point;
  bus?: SceneBus;
  action: 'pan' | 'move' | 'link' | 'box';
  isDrag: boolean;
  origins: [SceneBus, Point][];
}

const isAdditive = (event: PointerEvent | KeyboardEvent): boolean =>
  event.shiftKey || event.ctrlKey || event.metaKey;

/** The element that an arrow key leads to: one that is attached if any lies that way, else the nearest that does. */
function stepFrom(
  current: SceneElement,
  direction: Point,
  buses: Iterable<SceneBus>,
): SceneElement | undefined {
  const from = centreOf(current);
  const alignment = (other: SceneElement): number => {
    const { x, y } = centreOf(other);
    return ((x - from.x) * direction.x + (y - from.y) * direction.y) / distance(from, { x, y });
  };
  const attached: SceneElement[] = current.kind === 'bus' ? current.branches : [current.from, current.to];
  return (
    nearest(attached, (other) => -alignment(other), -0.35) ??
    nearest(buses, (bus) => (alignment(bus) > 0.5 ? distance(from, bus.at) / alignment(bus) ** 2 : Infinity))
  );
}

/** Turns the pointer and the keyboard into picks, moves and selections. Cytoscape itself pans, and follows a pinch. */
export class Gestures {
  /** What the pointer is over, or the keyboard has reached. */
  pointed = $state.raw<GridElement>();
  byKeyboard = $state(false);
  /** On screen, while the pointer is in the view. */
  pointer = $state.raw<Point>();
  /** The first corner of the selection box that is being dragged. */
  boxStart = $state.raw<Point>();
  dragging = $state(false);
  readonly #stage: Stage;
  readonly #target: GestureTarget;
  #press?: Press;

  constructor(stage: Stage, target: GestureTarget) {
    this.#stage = stage;
    this.#target = target;
  }

  down(event: PointerEvent, surface: HTMLElement): void {
    if (event.button !== 0 || !event.isPrimary) return;
    surface.focus({ preventScroll: true });
    const start = this.#follow(event, surface);
    const element = this.#elementAt(start);
    const bus = element?.kind === 'bus' ? element : undefined;
    const mode = this.#target.editing?.mode;
    const action =
      mode === 'move' && isAdditive(event) ? 'box' : bus && mode && mode !== 'place' ? mode : 'pan';
    this.#press = { start, bus, action, isDrag: false, origins: [] };
    this.#stage.allowPanning(action === 'pan');
    if (mode) this.#stage.hold();
  }

  /** Listens to the whole window while a button is down, since a drag may leave the view. */
  move(event: PointerEvent, surface: HTMLElement): void {
    const press = this.#press;
    if (!press && !surface.contains(event.target as Node)) {
      this.pointer = undefined;
      if (!this.byKeyboard) this.pointed = undefined;
      return;
    }
    const pointer = this.#follow(event, surface);
    if (press && !press.isDrag && distance(press.start, pointer) > DRAG_FROM_PX) this.#startDrag(press);
    this.pointed = press?.isDrag && press.action !== 'link' ? undefined : this.#elementAt(pointer);
    if (press?.isDrag)
      this.#shift(press.origins, { x: pointer.x - press.start.x, y: pointer.y - press.start.y });
  }

  up(event: PointerEvent, surface: HTMLElement): void {
    const press = this.#press;
    if (!press) return;
    const end = this.#follow(event, surface);
    this.#release();
    // Cytoscape takes the focus away when a button goes down.
    surface.focus({ preventScroll: true });
    if (!press.isDrag || (press.action === 'link' && surface.contains(event.target as Node))) {
      const element = this.#elementAt(end);
      if (!press.isDrag || element !== press.bus)
        this.#pick(element, this.#stage.toScene(end), isAdditive(event));
    } else if (press.action === 'move') this.#reportMoves(press.origins);
    else if (press.action === 'box') this.#selectBox(press.start, end);
  }

  /** In place of Cytoscape's own handling, at which a notch of the wheel zooms by only a few percent. */
  wheel(event: WheelEvent, surface: HTMLElement): void {
    event.preventDefault();
    event.stopPropagation();
    if (this.#press) return;
    // A pinch on a trackpad comes as small steps with Control held.
    const px =
      event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33) * (event.ctrlKey ? 4 : 1);
    this.#stage.zoomBy(
      ZOOM_STEP ** Math.max(-1, Math.min(1, -px / WHEEL_PX_PER_STEP)),
      this.#follow(event, surface),
    );
  }

  /** Puts back what was being dragged. */
  cancel(): void {
    this.#shift(this.#press?.origins ?? [], { x: 0, y: 0 });
    this.#release();
  }

  key(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey || !this.#handleKey(event)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  pointAt(element: SceneElement | undefined): void {
    if (!element) return;
    this.pointed = element;
    this.byKeyboard = true;
    this.#stage.reveal([centreOf(element)]);
  }

  pickPointed(additive = false): void {
    const element = this.#stage.scene.find(this.pointed);
    const { width, height } = this.#stage.size;
    // With nothing pointed at it is the middle of the view, so that a first bus needs no mouse.
    this.#pick(
      element,
      element ? centreOf(element) : this.#stage.toScene({ x: width / 2, y: height / 2 }),
      additive,
    );
  }

  /** The keyboard's marker goes when the focus does. */
  blur(): void {
    if (this.byKeyboard) this.pointed = undefined;
  }

  #handleKey(event: KeyboardEvent): boolean {
    const stage = this.#stage;
    const { scene } = stage;
    const { selection, editing } = this.#target;
    const current = scene.find(this.pointed);
    const home = [...scene.buses.values()].find((bus) => bus.isConnection) ?? scene.elements[0];
    const arrow = ARROWS[event.key];
    if (arrow && event.shiftKey && editing && selection.busIds.length > 0) {
      const origins = this.#origins(selection.busIds);
      this.#shift(origins, { x: arrow.x * NUDGE_PX, y: arrow.y * NUDGE_PX });
      this.#reportMoves(origins);
    } else if (arrow) {
      const [selected = home] = scene.busesOf(selection);
      this.pointAt(current ? stepFrom(current, arrow, scene.buses.values()) : selected);
    } else if (event.key === 'PageDown' || event.key === 'PageUp') {
      const { elements } = scene;
      const place = current ? elements.indexOf(current) : -1;
      this.pointAt(elements.at((place + (event.key === 'PageDown' ? 1 : -1)) % elements.length));
    } else if (event.key === 'Home') this.pointAt(home);
    else if (event.key === 'Enter' || event.key === ' ') this.pickPointed(event.shiftKey);
    else if (event.key === '+' || event.key === '=') stage.zoomBy(ZOOM_STEP);
    else if (event.key === '-') stage.zoomBy(1 / ZOOM_STEP);
    else if (event.key === '0') stage.fit();
    else if (event.key === 'Escape' && this.#press) this.cancel();
    else return false;
    return true;
  }

  #follow(event: MouseEvent, surface: HTMLElement): Point {
    const { left, top } = surface.getBoundingClientRect();
    this.byKeyboard = false;
    return (this.pointer = { x: event.clientX - left, y: event.clientY - top });
  }

  #elementAt(screen: Point): SceneElement | undefined {
    return this.#stage.scene.elementAt(this.#stage.toScene(screen), REACH_PX / this.#stage.zoom);
  }

  #pick(element: SceneElement | undefined, at: Point, additive: boolean): void {
    this.#target.pick(this.#describePick(element, at, additive));
  }

  #describePick(element: SceneElement | undefined, at: Point, additive: boolean): GridPick {
    const stage = this.#stage;
    const { scene } = stage;
    const pick: GridPick = {
      element: element ? { kind: element.kind, id: element.id } : null,
      position: this.#stage.scene.toPosition(at),
      fraction: element?.kind === 'branch' ? fractionAlong(element.from.at, element.to.at, at) : 0,
      additive,
      anew: () =>
        stage.scene === scene || stage.scene.isNew
          ? pick
          : this.#describePick(this.#elementAt(stage.toScreen(at)), at, additive),
    };
    return pick;
  }

  #startDrag(press: Press): void {
    press.isDrag = this.dragging = true;
    const target = this.#target;
    if (press.action === 'box') this.boxStart = press.start;
    if (!press.bus) return;
    if (press.action === 'link') target.editing?.onlink(press.bus.id);
    if (press.action !== 'move') return;
    if (!target.selection.busIds.includes(press.bus.id))
      target.selection = { busIds: [press.bus.id], branchIds: [] };
    press.origins = this.#origins(target.selection.busIds);
  }

  #release(): void {
    this.#press = this.boxStart = undefined;
    this.dragging = false;
    this.#stage.allowPanning(true);
  }

  #origins(busIds: string[]): Press['origins'] {
    return [...this.#stage.scene.busesOf({ busIds })].map((bus) => [bus, bus.at]);
  }

  #shift(origins: Press['origins'], byPx: Point): void {
    if (origins.length === 0) return;
    const { zoom, scene } = this.#stage;
    // An earlier edit may have brought a new scene since the drag began.
    const buses = origins.map(([{ id }, { x, y }]) => {
      const at = { x: x + byPx.x / zoom, y: y + byPx.y / zoom };
      const bus = scene.buses.get(id);
      return bus && Object.assign(bus, { at });
    });
    this.#stage.moved(buses.filter((bus) => bus !== undefined));
  }

  #reportMoves(origins: Press['origins']): void {
    const { scene } = this.#stage;
    const buses = [...scene.busesOf({ busIds: origins.map(([{ id }]) => id) })];
    this.#target.editing?.onmove(buses.map(({ id, at }) => ({ id, position: scene.toPosition(at) })));
  }

  #selectBox(a: Point, b: Point): void {
    const { scene } = this.#stage;
    const holds = ({ at }: SceneBus): boolean => {
      const { x, y } = this.#stage.toScreen(at);
      return (x - a.x) * (x - b.x) <= 0 && (y - a.y) * (y - b.y) <= 0;
    };
    const inside = scene.elements.filter((element) =>
      element.kind === 'bus' ? holds(element) : holds(element.from) && holds(element.to),
    );
    this.#target.selection = including(this.#target.selection, inside);
  }
}
