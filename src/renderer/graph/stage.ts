import cytoscape from 'cytoscape';
import { boundingBox, type Point } from '../../core/grid/geometry.ts';
import { Elements, STYLESHEET } from './elements.ts';
import { type Appearance, type Look, looksOf } from './looks.ts';
import { type Frame, Painter } from './painter.ts';
import { type Scene, SCENE_SPACING, type SceneBus, type SceneElement } from './scene.ts';

const LARGEST_FITTED_ZOOM = 1.6;
const WORTH_ZOOMING = 1.25;
const MARGIN_PX = { x: 64, y: 40 };
/** Above this many elements, widths are put right after a zoom has ended, and not at each step of it. */
const MOST_RESTYLED_LIVE = 400;
const ZOOM_SETTLED_MS = 120;
const PICTURE_SCALE = 3;

/** The drawing and its viewport: Cytoscape below, the painter's canvas above. */
export class Stage {
  scene: Scene;
  readonly #cy: cytoscape.Core;
  readonly #elements: Elements;
  readonly #canvas: HTMLCanvasElement;
  readonly #fontFamily: string;
  #appearance: Appearance;
  #looks = new Map<SceneElement, Look>();
  /** Until the user pans or zooms, the drawing follows the size of the window. */
  #isFitted = true;
  #restyling?: ReturnType<typeof setTimeout>;

  constructor(
    container: HTMLElement,
    canvas: HTMLCanvasElement,
    scene: Scene,
    appearance: Appearance,
    onViewport: () => void,
  ) {
    this.#cy = cytoscape({
      container,
      style: STYLESHEET,
      layout: { name: 'preset' },
      boxSelectionEnabled: false,
      autounselectify: true,
      autoungrabify: true,
      minZoom: 0.005,
      maxZoom: 60,
    });
    this.#elements = new Elements(this.#cy);
    this.#canvas = canvas;
    this.#fontFamily = getComputedStyle(container).fontFamily;
    this.#appearance = appearance;
    this.scene = scene;
    this.#elements.show(scene);
    this.fit();
    this.#cy.on('render', () => this.#paint());
    this.#cy.on('resize', () => this.#isFitted && this.fit());
    this.#cy.on('zoom', () => this.#restyleSoon());
    this.#cy.on('viewport', () => {
      this.#isFitted = false;
      onViewport();
    });
    void document.fonts.ready.then(() => this.#cy.destroyed() || this.#paint());
  }

  show(scene: Scene, appearance: Appearance): void {
    const isOther = scene !== this.scene;
    this.scene = scene;
    this.#appearance = appearance;
    if (isOther) this.#elements.show(scene);
    if (isOther && scene.isNew) this.fit();
    else this.#restyle();
    this.#cy.forceRender();
  }

  /** Call after changing where some buses are `at`. */
  moved(buses: Iterable<SceneBus>): void {
    this.#cy.batch(() => this.#elements.place(buses));
  }

  /** Keeps the view where it is from now on, as it must while somebody draws in it. */
  hold(): void {
    this.#isFitted = false;
  }

  allowPanning(allowed: boolean): void {
    this.#cy.userPanningEnabled(allowed);
  }

  get zoom(): number {
    return this.#cy.zoom();
  }

  get size(): { width: number; height: number } {
    return { width: this.#cy.width(), height: this.#cy.height() };
  }

  toScreen({ x, y }: Point): Point {
    const pan = this.#cy.pan();
    return { x: x * this.zoom + pan.x, y: y * this.zoom + pan.y };
  }

  toScene({ x, y }: Point): Point {
    const pan = this.#cy.pan();
    return { x: (x - pan.x) / this.zoom, y: (y - pan.y) / this.zoom };
  }

  fit(): void {
    const points = [...this.scene.buses.values()].map(({ at }) => at);
    this.#frame(points, points.length > 1 ? LARGEST_FITTED_ZOOM : 1);
    this.#isFitted = true;
  }

  /** Fills the view with a part of the grid, unless the whole shows it nearly as large. */
  fitTo(points: Point[]): void {
    this.fit();
    if (Math.min(1, this.#fittingZoom(points)) > WORTH_ZOOMING * this.zoom) this.#frame(points, 1);
  }

  /** Brings points into view, moving as little as it can. `closely` also zooms in until buses stand apart. */
  reveal(points: Point[], closely = false): void {
    const { width, height } = this.size;
    const zoom = closely ? Math.max(this.zoom, (0.6 * SCENE_SPACING) / this.scene.spacing) : this.zoom;
    const isInView = ({ x, y }: Point): boolean => x > 8 && y > 8 && x < width - 8 && y < height - 8;
    if (
      points.length === 0 ||
      (zoom === this.zoom && points.every((point) => isInView(this.toScreen(point))))
    )
      return;
    this.#frame(points, zoom);
  }

  zoomBy(factor: number, around: Point = { x: this.size.width / 2, y: this.size.height / 2 }): void {
    this.#cy.zoom({ level: this.zoom * factor, renderedPosition: around });
  }

  /** What is in view, as a PNG that is sharp enough to print. */
  async picture(): Promise<Blob> {
    const { width, height } = this.size;
    const canvas = new OffscreenCanvas(Math.round(width * PICTURE_SCALE), Math.round(height * PICTURE_SCALE));
    const context = canvas.getContext('2d');
    if (!context) throw new Error('There is no canvas to draw the picture on.');
    const drawing = this.#cy.png({
      output: 'blob',
      bg: this.#appearance.colours.surface,
      maxWidth: canvas.width,
    });
    context.drawImage(await createImageBitmap(drawing), 0, 0, canvas.width, canvas.height);
    context.scale(PICTURE_SCALE, PICTURE_SCALE);
    new Painter(context, this.#currentFrame()).paint();
    return canvas.convertToBlob();
  }

  destroy(): void {
    clearTimeout(this.#restyling);
    this.#cy.destroy();
  }

  #fittingZoom(points: Point[]): number {
    const { width, height } = this.size;
    const box = boundingBox(points);
    const room = (size: number, margin: number): number => Math.max(size - 2 * margin, size * 0.8, 1);
    return Math.min(room(width, MARGIN_PX.x) / box.width, room(height, MARGIN_PX.y) / box.height);
  }

  #frame(points: Point[], largestZoom: number): void {
    const { width, height } = this.size;
    const box = boundingBox(points);
    const zoom = Math.max(this.#cy.minZoom(), Math.min(largestZoom, this.#fittingZoom(points)));
    const pan = {
      x: width / 2 - (box.minX + box.width / 2) * zoom,
      y: height / 2 - (box.minY + box.height / 2) * zoom,
    };
    this.#cy.viewport({ zoom, pan });
    this.#restyle();
  }

  #restyleSoon(): void {
    clearTimeout(this.#restyling);
    if (this.#looks.size <= MOST_RESTYLED_LIVE) this.#restyle();
    else this.#restyling = setTimeout(() => this.#restyle(), ZOOM_SETTLED_MS);
  }

  #restyle(): void {
    this.#looks = looksOf(this.scene, this.#appearance, this.scene.spacing * this.zoom);
    this.#elements.dress(this.#looks);
  }

  #currentFrame(): Frame {
    const { scene, zoom, size } = this;
    return {
      ...this.#appearance,
      ...size,
      scene,
      zoom,
      looks: this.#looks,
      pan: this.#cy.pan(),
      fontFamily: this.#fontFamily,
    };
  }

  #paint(): void {
    const context = this.#canvas.getContext('2d');
    if (!context) return;
    const [width, height] = [this.size.width, this.size.height].map((px) =>
      Math.round(px * devicePixelRatio),
    );
    if (this.#canvas.width !== width || this.#canvas.height !== height)
      Object.assign(this.#canvas, { width, height });
    context.reset();
    context.scale(devicePixelRatio, devicePixelRatio);
    new Painter(context, this.#currentFrame()).paint();
  }
}
