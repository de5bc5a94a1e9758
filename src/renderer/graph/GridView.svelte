<!-- @component The grid as a map, with whatever a screen paints on it. It fills the height of its parent. -->
<script lang="ts">
  import ImageDown from '@lucide/svelte/icons/image-down';
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import Scan from '@lucide/svelte/icons/scan';
  import { onMount, type Snippet, untrack } from 'svelte';
  import type { Grid } from '../../core/grid/model.ts';
  import { useApp } from '../lib/app.svelte.ts';
  import Button from '../ui/Button.svelte';
  import { Gestures, ZOOM_STEP } from './gestures.svelte.ts';
  import GridLegend from './GridLegend.svelte';
  import GridPointer from './GridPointer.svelte';
  import GridSearch from './GridSearch.svelte';
  import {
    type ElementIds,
    type GridEditing,
    type GridElement,
    type GridOverlay,
    type GridPick,
    NOTHING,
    only,
  } from './overlay.ts';
  import { type Resident, Scene, type SceneElement } from './scene.ts';
  import { Stage } from './stage.ts';

  interface Props {
    grid: Grid;
    customers?: readonly Resident[];
    overlay?: GridOverlay;
    /** A click selects one element, unless there is `editing`: then `onpick` decides. */
    selection?: ElementIds;
    onpick?(pick: GridPick): void;
    editing?: GridEditing;
    /** For screen readers, and the name of the picture's file. */
    label?: string;
    /** Follows the element's own name and figures. */
    tooltip?: Snippet<[GridElement]>;
    /** Takes the place of the key to the symbols, which it is given to render if it wants. */
    legend?: Snippet<[symbols: Snippet]>;
    /** To the left of the search box. */
    toolbar?: Snippet;
    /** Floats above the drawing. */
    children?: Snippet;
  }

  let {
    grid,
    customers = [],
    overlay = {},
    selection = $bindable(NOTHING),
    onpick,
    editing,
    label = 'Map of the grid',
    tooltip,
    legend,
    toolbar,
    children,
  }: Props = $props();

  const app = useApp();
  const helpId = $props.id();
  let surface: HTMLElement;
  let container: HTMLElement;
  let canvas: HTMLCanvasElement;
  let search: GridSearch;
  let stage = $state.raw<Stage>();
  let gestures = $state.raw<Gestures>();
  let viewportChanges = $state(0);

  // A prop is read anew whenever the object that it came from is replaced. These change only when they do.
  const shownGrid = $derived(grid);
  const shownCustomers = $derived(customers);
  const scene: Scene = $derived(
    new Scene(
      shownGrid,
      shownCustomers,
      untrack(() => stage?.scene),
    ),
  );
  const appearance = $derived({ overlay, selection, colours: app.theme.colours });
  const cursor = $derived.by(() => {
    if (editing && editing.mode !== 'move') return 'crosshair';
    return gestures?.dragging ? 'grabbing' : gestures?.pointed ? 'pointer' : 'grab';
  });

  onMount(() => {
    const created = new Stage(container, canvas, scene, appearance, () => untrack(() => viewportChanges++));
    stage = created;
    gestures = new Gestures(created, {
      get editing() {
        return editing;
      },
      get selection() {
        return selection;
      },
      set selection(value) {
        selection = value;
      },
      pick(pick) {
        if (!editing) selection = only(pick.element);
        onpick?.(pick);
      },
    });
    return () => created.destroy();
  });

  $effect(() => stage?.show(scene, appearance));

  export function focus(): void {
    surface.focus();
  }

  /** The whole grid, or else a part of it. */
  export function fit(part?: Partial<ElementIds>): void {
    if (part) stage?.fitTo([...scene.busesOf(part)].map(({ at }) => at));
    else stage?.fit();
  }

  /** Brings elements into view. `closely` also zooms in on them, where the grid is dense. */
  export function reveal(elements: Partial<ElementIds>, closely = false): void {
    stage?.reveal(
      [...scene.busesOf(elements)].map(({ at }) => at),
      closely,
    );
  }

  function onfind(element: SceneElement): void {
    reveal(only(element), true);
    surface.focus();
    gestures?.pointAt(element);
    if (!editing || editing.mode === 'move') gestures?.pickPointed();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== '/') return gestures?.key(event);
    event.preventDefault();
    search.focus();
  }

  async function savePicture(): Promise<void> {
    if (stage) await app.host.saveBytes(`${label}.png`, await stage.picture());
  }
</script>

<svelte:window
  onpointermove={(event) => gestures?.move(event, surface)}
  onpointerup={(event) => gestures?.up(event, surface)}
  onpointercancel={() => gestures?.cancel()}
/>

{#snippet symbols()}<GridLegend {scene} />{/snippet}

<div class="view">
  <div class="bar">
    <div class="own">{@render toolbar?.()}</div>
    <GridSearch bind:this={search} {scene} {onfind} />
    <Button
      variant="ghost"
      icon={ImageDown}
      label="Save as a picture"
      onclick={() => app.attempt(savePicture)}
    />
  </div>

  <div class="drawing">
    <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
    <div
      bind:this={surface}
      class="surface"
      role="application"
      tabindex="0"
      aria-label={label}
      aria-describedby={helpId}
      style:cursor
      onpointerdown={(event) => gestures?.down(event, surface)}
      onwheelcapture={(event) => gestures?.wheel(event, surface)}
      onblur={() => gestures?.blur()}
      {onkeydown}
    >
      <div bind:this={container} class="cytoscape"></div>
      <canvas bind:this={canvas}></canvas>
    </div>
    {#if stage && gestures}
      <GridPointer {stage} {gestures} {scene} {viewportChanges} {tooltip} linkFrom={editing?.linkFrom} />
    {/if}
    <div class="zoom">
      <Button variant="ghost" icon={Plus} label="Zoom in" onclick={() => stage?.zoomBy(ZOOM_STEP)} />
      <Button variant="ghost" icon={Minus} label="Zoom out" onclick={() => stage?.zoomBy(1 / ZOOM_STEP)} />
      <Button variant="ghost" icon={Scan} label="Fit the grid in view" onclick={() => fit()} />
    </div>
    {@render children?.()}
  </div>

  <div class="legend">
    {#if legend}{@render legend(symbols)}{:else}{@render symbols()}{/if}
  </div>
  <p id={helpId} hidden>
    Arrow keys walk along the grid, and Enter selects. Plus and minus zoom, 0 fits, and slash finds by name.
  </p>
</div>

<style>
  .view {
    display: flex;
    flex-direction: column;
    height: 100%;
    min-width: 0;
    min-height: 300px;
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
    background: var(--surface);
  }

  .bar,
  .own {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }

  .bar {
    padding: var(--space-2);
    border-bottom: 1px solid var(--border);
  }

  .own {
    flex: 1 1 auto;
    flex-wrap: wrap;
  }

  .drawing {
    position: relative;
    flex: 1;
    overflow: hidden;
  }

  .surface,
  canvas {
    position: absolute;
    inset: 0;
    outline-offset: -2px;
    touch-action: none;
  }

  .cytoscape,
  canvas {
    width: 100%;
    height: 100%;
  }

  canvas {
    pointer-events: none;
  }

  .zoom {
    position: absolute;
    right: var(--space-2);
    bottom: var(--space-2);
    display: flex;
    flex-direction: column;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
  }

  .legend {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-1) var(--space-5);
    padding: var(--space-2) var(--space-3);
    border-top: 1px solid var(--border);
    color: var(--text-muted);
    font-size: var(--text-xs);
  }
</style>
