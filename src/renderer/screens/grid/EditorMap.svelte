<!-- @component The grid view with the drawing tools. -->
<script lang="ts">
  import { displayName } from '../../../core/customer.ts';
  import type { Finding } from '../../../core/findings.ts';
  import type { LineLoad } from '../../../core/settlement/line-loads.ts';
  import GridView from '../../graph/GridView.svelte';
  import type { ElementIds, GridEditing } from '../../graph/overlay.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Checkbox, Legend, SelectField } from '../../ui/index.ts';
  import type { GridEditor } from './editor.svelte.ts';
  import { editorOverlay } from './marks.ts';
  import { isLinking, TOOLS } from './tools.ts';

  let { editor, findings, loads }: { editor: GridEditor; findings: Finding[]; loads: Map<string, LineLoad> } =
    $props();

  const app = useApp();
  let view: GridView;
  let showsLoads = $state(false);

  const overlay = $derived(
    editorOverlay(findings, showsLoads ? [...loads.values()] : [], app.theme.colours, app.format),
  );
  const editing: GridEditing = $derived({
    mode: editor.tool === 'select' ? 'move' : isLinking(editor.tool) ? 'link' : 'place',
    linkFrom: editor.linkFrom,
    onlink: (busId) => editor.startLink(busId),
    onmove: (moves) => editor.move(moves),
  });
  const hint = $derived(
    editor.linkFrom === undefined
      ? TOOLS.find(({ name }) => name === editor.tool)?.hint
      : `Click where the ${editor.tool} ends: on a bus, a line or an empty spot. Esc stops.`,
  );
  const customerOptions = $derived([
    ...editor.unplaced.map((customer) => ({ value: customer.id, label: displayName(customer) })),
    { value: null, label: 'a new customer' },
  ]);

  export function focus(): void {
    view.focus();
  }

  export function reveal(elements: Partial<ElementIds>, closely = false): void {
    view.reveal(elements, closely);
  }

  function onkeydown(event: KeyboardEvent): void {
    const target = event.target as HTMLElement;
    if (
      event.defaultPrevented ||
      event.altKey ||
      target.closest('input, textarea, select, dialog, [role="menu"]')
    )
      return;
    const key = `${event.ctrlKey || event.metaKey ? 'command+' : ''}${event.key.toLowerCase()}`;
    // Letters act only from the map and its tools, so that they cannot surprise anybody elsewhere.
    const isOnMap = target.closest('.editor-map') !== null;
    const tool = TOOLS.find((other) => other.key === key);
    if (key === 'escape') editor.escape();
    else if (key === 'delete' || (key === 'backspace' && isOnMap)) void editor.deleteSelection();
    else if (tool && isOnMap) editor.useTool(tool.name);
    else if (key === 'command+a' && isOnMap) editor.selectAll();
    else return;
    event.preventDefault();
  }
</script>

<svelte:window {onkeydown} />

<div class="editor-map">
  <GridView
    bind:this={view}
    grid={editor.grid}
    customers={editor.customers}
    bind:selection={editor.selection}
    {overlay}
    {editing}
    onpick={(pick) => editor.pick(pick)}
  >
    {#snippet toolbar()}
      <div class="tools" role="group" aria-label="Tools">
        {#each TOOLS as { name, label, key, icon: Icon } (name)}
          <button
            type="button"
            title="{label} ({key.toUpperCase()})"
            aria-keyshortcuts={key}
            aria-pressed={editor.tool === name}
            onclick={() => editor.useTool(name)}
          >
            <Icon size={17} aria-hidden="true" />{label}
          </button>
        {/each}
      </div>
    {/snippet}

    {#snippet tooltip({ kind, id })}
      {@const load = kind === 'branch' && loads.get(id)}
      {#if load}<p>Peak load {app.format.percent(load.peakUtilisation)}</p>{/if}
    {/snippet}

    {#snippet legend(symbols)}
      {#if showsLoads && loads.size > 0}
        <Legend ramp={{ from: 'Idle', to: 'At its rating', colours: app.theme.colours.utilisation }} />
      {:else}
        <div class="symbols">{@render symbols()}</div>
      {/if}
      {#if loads.size > 0}<div class="toggle">
          <Checkbox label="Peak load" bind:checked={showsLoads} />
        </div>{/if}
    {/snippet}

    {#if editor.tool !== 'select'}
      <div class="hint small" role="status">
        {hint}
        {#if editor.tool === 'customer' && editor.unplaced.length > 0}
          <SelectField
            label="Customer to attach"
            hideLabel
            value={editor.customerToAttach?.id ?? null}
            options={customerOptions}
            onchange={(id) => (editor.chosenCustomerId = id)}
          />
        {:else if editor.tool === 'customer'}a new customer.{/if}
      </div>
    {/if}
  </GridView>
</div>

<style>
  .editor-map {
    flex: 1;
    min-height: 0;
  }

  .tools {
    display: flex;
    flex-wrap: wrap;
    gap: 2px;
    margin: -3px;
  }

  .tools button {
    display: grid;
    justify-items: center;
    gap: 1px;
    min-width: 46px;
    padding: 5px 6px 3px;
    border: 0;
    border-radius: var(--radius);
    background: none;
    color: var(--text-muted);
    font-size: 0.6875rem;
    font-weight: 500;
    cursor: pointer;
  }

  .tools button:hover {
    background: var(--surface-sunken);
  }

  .tools button[aria-pressed='true'] {
    background: var(--accent-soft);
    color: var(--accent);
  }

  .symbols {
    flex: 1;
  }

  .toggle {
    margin-left: auto;
  }

  .hint {
    position: absolute;
    top: var(--space-2);
    left: var(--space-2);
    display: flex;
    align-items: center;
    gap: var(--space-2);
    max-width: calc(100% - 2 * var(--space-2));
    padding: 5px var(--space-3);
    border-radius: var(--radius);
    background: var(--accent-soft);
    pointer-events: none;
  }

  .hint :global(select) {
    pointer-events: auto;
  }
</style>
