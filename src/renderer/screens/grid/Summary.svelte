<!-- @component What the inspector shows while nothing is selected. -->
<script lang="ts">
  import { displayName } from '../../../core/customer.ts';
  import type { LineLoad } from '../../../core/settlement/line-loads.ts';
  import type { ElementIds } from '../../graph/overlay.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import type { GridEditor } from './editor.svelte.ts';

  interface Props {
    editor: GridEditor;
    loads: Map<string, LineLoad>;
    onshow(elements: Partial<ElementIds>): void;
  }

  let { editor, loads, onshow }: Props = $props();

  const { format } = useApp();
  const { buses, branches, connection } = $derived(editor.grid);
  const lines = $derived(branches.filter((branch) => branch.kind === 'line'));
  const lengthM = $derived(lines.reduce((sum, line) => sum + line.lengthM, 0));
  const connectionBus = $derived(buses.find(({ id }) => id === connection));
  const busiest = $derived([...loads.values()].sort((a, b) => b.peakUtilisation - a.peakUtilisation).at(0));
</script>

<section aria-label="Summary">
  <h2>This grid</h2>
  <dl class="number">
    <dt>Buses</dt>
    <dd>{format.number(buses.length)}</dd>
    <dt>Lines</dt>
    <dd>
      {format.number(lines.length)}
      {#if lengthM > 0}
        <span class="muted">
          · {lengthM < 1000 ? format.quantity(lengthM, 'm', 0) : format.quantity(lengthM / 1000, 'km', 1)}
        </span>
      {/if}
    </dd>
    <dt>Customers</dt>
    <dd>{format.number(editor.customers.length - editor.unplaced.length)}</dd>
    {#if connectionBus}
      <dt>Connection</dt>
      <dd>
        <button type="button" class="link" onclick={() => onshow({ busIds: [connectionBus.id] })}>
          {displayName(connectionBus)}
        </button>
      </dd>
    {/if}
    {#if busiest}
      <dt>Highest load</dt>
      <dd>
        <button type="button" class="link" onclick={() => onshow({ branchIds: [busiest.id] })}>
          {format.percent(busiest.peakUtilisation)} on {displayName(busiest)}
        </button>
      </dd>
    {/if}
  </dl>
  <p class="muted small">
    A bus is a point where cables meet or a house is connected. Select a bus or a line to edit it. Hold Shift
    and click, or drag a box, to edit several at once.
  </p>
</section>

<style>
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 6px var(--space-4);
    margin: var(--space-3) 0;
    overflow-wrap: anywhere;
  }

  dt {
    color: var(--text-muted);
  }
</style>
