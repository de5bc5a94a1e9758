<!-- @component What follows the pointer or the keyboard: a ring, a tooltip, the selection box, a branch being drawn. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Point } from '../../core/grid/geometry.ts';
  import { useApp } from '../lib/app.svelte.ts';
  import { describe } from './describe.ts';
  import type { Gestures } from './gestures.svelte.ts';
  import type { GridElement } from './overlay.ts';
  import { centreOf, type Scene, type SceneElement } from './scene.ts';
  import type { Stage } from './stage.ts';

  interface Props {
    stage: Stage;
    gestures: Gestures;
    scene: Scene;
    viewportChanges: number;
    linkFrom?: string;
    tooltip?: Snippet<[GridElement]>;
  }

  let { stage, gestures, scene, viewportChanges, linkFrom, tooltip }: Props = $props();

  const OFFSET_PX = 16;
  const { format } = useApp();
  let tipWidth = $state(0);
  let tipHeight = $state(0);

  function onScreen(element: SceneElement | undefined): Point | undefined {
    void viewportChanges;
    return element && stage.toScreen(centreOf(element));
  }

  /** After the anchor if there is room, else before it. */
  function beside(anchor: number, size: number, room: number): number {
    return anchor + OFFSET_PX + size < room ? anchor + OFFSET_PX : Math.max(0, anchor - OFFSET_PX - size);
  }

  const pointed = $derived(scene.find(gestures.pointed));
  const lines = $derived(pointed ? describe(pointed, format) : []);
  const centre = $derived(onScreen(pointed));
  const isRinged = $derived(gestures.byKeyboard || pointed?.kind === 'bus');
  const anchor = $derived(isRinged ? centre : gestures.pointer);
  const linkStart = $derived(onScreen(linkFrom === undefined ? undefined : scene.buses.get(linkFrom)));
</script>

<svg aria-hidden="true">
  {#if linkStart && anchor}
    <line x1={linkStart.x} y1={linkStart.y} x2={anchor.x} y2={anchor.y} />
  {/if}
  {#if centre && isRinged}<circle cx={centre.x} cy={centre.y} r="14" />{/if}
  {#if gestures.boxStart && gestures.pointer}
    {@const [a, b] = [gestures.boxStart, gestures.pointer]}
    <path d="M{a.x} {a.y}H{b.x}V{b.y}H{a.x}Z" />
  {/if}
</svg>

{#if pointed && anchor}
  <div
    class="tooltip"
    role="tooltip"
    bind:offsetWidth={tipWidth}
    bind:offsetHeight={tipHeight}
    style:translate="{beside(anchor.x, tipWidth, stage.size.width)}px {beside(
      anchor.y,
      tipHeight,
      stage.size.height,
    )}px"
  >
    <strong>{lines[0]}</strong>
    {#each lines.slice(1) as line, number (number)}<p class="muted">{line}</p>{/each}
    {@render tooltip?.({ kind: pointed.kind, id: pointed.id })}
  </div>
{/if}

<p class="visually-hidden" aria-live="polite">{gestures.byKeyboard ? lines.join(', ') : ''}</p>

<style>
  svg,
  .tooltip {
    position: absolute;
    top: 0;
    left: 0;
    pointer-events: none;
  }

  svg {
    width: 100%;
    height: 100%;
    fill: none;
    stroke: var(--accent);
    stroke-width: 2;
  }

  line {
    stroke-dasharray: 6 5;
  }

  path {
    fill: var(--accent);
    fill-opacity: 0.1;
    stroke-width: 1;
  }

  .tooltip {
    z-index: 2;
    max-width: 300px;
    padding: 6px 10px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
    font-size: var(--text-sm);
    overflow-wrap: anywhere;
  }
</style>
