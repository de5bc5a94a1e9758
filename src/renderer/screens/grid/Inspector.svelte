<!-- @component Shows and edits the selection. -->
<script lang="ts">
  import PlugZap from '@lucide/svelte/icons/plug-zap';
  import Plus from '@lucide/svelte/icons/plus';
  import Scissors from '@lucide/svelte/icons/scissors';
  import Trash from '@lucide/svelte/icons/trash';
  import type { LineLoad } from '../../../core/settlement/line-loads.ts';
  import type { ElementIds } from '../../graph/overlay.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Badge, Button, Menu } from '../../ui/index.ts';
  import BusCustomers from './BusCustomers.svelte';
  import type { GridEditor } from './editor.svelte.ts';
  import { capitalised, KINDS, NOUNS } from './fields.ts';
  import PartFields from './PartFields.svelte';

  interface Props {
    editor: GridEditor;
    loads: Map<string, LineLoad>;
    onshow(elements: Partial<ElementIds>): void;
  }

  let { editor, loads, onshow }: Props = $props();

  const { format } = useApp();
  const groups = $derived(
    KINDS.map((kind) => ({
      kind,
      parts: kind === 'bus' ? editor.buses : editor.branches.filter((branch) => branch.kind === kind),
    })).filter(({ parts }) => parts.length > 0),
  );
  const count = $derived(editor.buses.length + editor.branches.length);
  const bus = $derived(count === 1 ? editor.buses.at(0) : undefined);
  const branch = $derived(count === 1 ? editor.branches.at(0) : undefined);
  const load = $derived(branch && loads.get(branch.id));
  const title = $derived.by(() => {
    if (groups.length !== 1) return `${format.number(count)} selected`;
    const [one, many] = NOUNS[groups[0].kind];
    return count === 1 ? capitalised(one) : format.count(count, one, many);
  });

  function extensions(from: string): { label: string; run(): unknown }[] {
    return (['line', 'transformer', 'switch'] as const).map((kind) => ({
      label: `A ${kind} to a new bus`,
      async run() {
        const outcome = await editor.edit({ type: 'addBus', position: null, link: { from, kind } });
        if (outcome) onshow({ busIds: outcome.created.busIds });
      },
    }));
  }
</script>

<section aria-label="Selection">
  <header>
    <h2>{title}</h2>
    {#if bus?.id === editor.grid.connection}<Badge tone="accent">Grid connection</Badge>{/if}
    <Button
      variant="ghost"
      size="small"
      icon={Trash}
      label="Delete the selection"
      onclick={() => editor.deleteSelection()}
    />
  </header>

  {#each groups as { kind, parts } (kind)}
    {#if groups.length > 1}<h3>{format.count(parts.length, ...NOUNS[kind])}</h3>{/if}
    <PartFields {editor} {kind} {parts} />
  {/each}

  {#if load && load.peakKw > 0}
    <p class="muted small">
      Its peak load is <strong>{format.percent(load.peakUtilisation)}</strong> of its rating:
      {format.quantity(load.peakKw, 'kW', 1)} on {format.dateTime(load.peakAtMs)}.
    </p>
  {/if}

  {#if bus}
    <BusCustomers {editor} busId={bus.id} />
    <div class="row">
      <Menu size="small" icon={Plus} items={extensions(bus.id)}>Extend</Menu>
      {#if bus.id !== editor.grid.connection}
        <Button
          size="small"
          icon={PlugZap}
          onclick={() => editor.edit({ type: 'setConnection', busId: bus.id })}
        >
          Make the connection
        </Button>
      {/if}
    </div>
  {:else if branch?.kind === 'line'}
    <div class="row">
      <Button
        size="small"
        icon={Scissors}
        onclick={() => editor.edit({ type: 'split', branchId: branch.id, fraction: 0.5 })}
      >
        Split in half
      </Button>
    </div>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: var(--space-3);
  }

  header {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }

  h2 {
    flex: 1;
  }

  h3 {
    padding-top: var(--space-3);
    border-top: 1px solid var(--border);
  }
</style>
