import type cytoscape from 'cytoscape';
import { DIMMED_OPACITY, type Look } from './looks.ts';
import type { Scene, SceneElement } from './scene.ts';
import { HOUSE } from './symbols.ts';

const HALO_PX = 6;

type Style = Record<string, string | number>;

/** Cytoscape's types want each property's own union, which a table of computed values cannot give. */
export const STYLESHEET = Object.entries<Style>({
  core: { 'active-bg-opacity': 0 },
  // Pointers are followed in gestures.ts, which also finds what is too small to hit exactly.
  node: { events: 'no', 'underlay-shape': 'ellipse', 'shape-polygon-points': HOUSE.join(' ') },
  edge: {
    events: 'no',
    'source-endpoint': 'inside-to-node',
    'target-endpoint': 'inside-to-node',
    'haystack-radius': 0,
  },
}).map(([selector, style]) => ({ selector, style })) as cytoscape.StylesheetJson;

const keyOf = ({ kind, id }: SceneElement): string => `${kind} ${id}`;

function styleOf(element: SceneElement, { sizePx, colour, halo, dimmed }: Look, zoom: number): Style {
  const opacity = dimmed ? DIMMED_OPACITY : 1;
  const glow: Style = halo
    ? { 'underlay-opacity': 0.3 * opacity, 'underlay-color': halo }
    : { 'underlay-opacity': 0 };
  if (element.kind === 'bus') {
    if (sizePx === 0) return { visibility: 'hidden' };
    return {
      ...glow,
      visibility: 'visible',
      ...(halo && { 'underlay-padding': HALO_PX / zoom }),
      shape: element.isConnection ? 'rectangle' : element.customers.length > 0 ? 'polygon' : 'ellipse',
      width: sizePx / zoom,
      height: sizePx / zoom,
      'background-color': colour,
      'background-opacity': opacity,
      'z-index': element.isConnection ? 2 : Math.sign(element.customers.length),
    };
  }
  return {
    ...glow,
    ...(halo && { 'underlay-padding': (sizePx / 2 + HALO_PX - 1) / zoom }),
    ...(element.bow !== 0 && { 'control-point-distances': 2 * element.bow }),
    ...(!element.conducts && { 'line-dash-pattern': `${5 / zoom} ${4 / zoom}` }),
    'curve-style': element.bow === 0 ? 'haystack' : 'unbundled-bezier',
    'line-style': element.conducts ? 'solid' : 'dashed',
    'line-cap': element.conducts && !dimmed ? 'round' : 'butt',
    width: sizePx / zoom,
    'line-color': colour,
    'line-opacity': opacity,
  };
}

/** Keeps Cytoscape's elements in step with a scene. It passes on only what has changed, which keeps edits quick. */
export class Elements {
  readonly #cy: cytoscape.Core;
  readonly #styles = new Map<string, Style>();

  constructor(cy: cytoscape.Core) {
    this.#cy = cy;
  }

  show(scene: Scene): void {
    const cy = this.#cy;
    const wanted = new Map(scene.elements.map((element) => [keyOf(element), element]));
    cy.batch(() => {
      const stale = cy.elements().filter((shown) => {
        const element = wanted.get(shown.id());
        if (element?.kind !== 'branch') return !element;
        return shown.data('source') !== keyOf(element.from) || shown.data('target') !== keyOf(element.to);
      });
      cy.remove(stale).forEach((removed) => void this.#styles.delete(removed.id()));
      const missing = [...wanted].filter(([id]) => !cy.hasElementWithId(id));
      cy.add(
        missing.map(([id, element]) => ({
          data:
            element.kind === 'bus' ? { id } : { id, source: keyOf(element.from), target: keyOf(element.to) },
        })),
      );
      this.place(scene.buses.values());
    });
  }

  place(buses: Iterable<SceneElement & { kind: 'bus' }>): void {
    for (const bus of buses) {
      const node = this.#cy.getElementById(keyOf(bus));
      const { x, y } = node.position();
      if (x !== bus.at.x || y !== bus.at.y) node.position({ ...bus.at });
    }
  }

  dress(looks: Map<SceneElement, Look>): void {
    const zoom = this.#cy.zoom();
    this.#cy.batch(() => {
      for (const [element, look] of looks) {
        const key = keyOf(element);
        const [old, style] = [this.#styles.get(key), styleOf(element, look, zoom)];
        const changes = Object.entries(style).filter(([name, value]) => old?.[name] !== value);
        if (changes.length === 0) continue;
        this.#styles.set(key, style);
        this.#cy.getElementById(key).style(Object.fromEntries(changes));
      }
    });
  }
}
