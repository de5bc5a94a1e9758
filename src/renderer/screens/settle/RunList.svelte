<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash-2';
  import Undo from '@lucide/svelte/icons/undo-2';
  import type { Settings } from '../../../core/settlement/settings.ts';
  import { call } from '../../lib/api.ts';
  import { type Run, runName, useApp } from '../../lib/app.svelte.ts';
  import { Badge, Button, Card, Dialog, Menu, TextField } from '../../ui/index.ts';

  interface Props {
    /** Whether a run is under way. */
    busy: boolean;
    onresume(id: number): unknown;
    onrestore(settings: Settings): unknown;
  }

  let { busy, onresume, onrestore }: Props = $props();
  const app = useApp();
  const { period, energy, money, percent, timestamp } = app.format;
  const runs = $derived(app.runs.filter((run) => !run.scenarioId && (run.headline || !busy)).toReversed());
  let renaming = $state<{ id: number; label: string }>();

  function show(id: number): void {
    app.selectRun(id);
    app.navigate('results');
  }

  async function rename(): Promise<void> {
    if (!renaming) return;
    const input = { id: renaming.id, label: renaming.label.trim() };
    renaming = undefined;
    await app.attempt(() => call('runs.rename', input));
  }

  async function remove(run: Run): Promise<void> {
    const agreed = await app.confirm({
      title: `Delete "${runName(run)}"?`,
      message: 'Its trades and results are removed from the project. This cannot be undone.',
      action: 'Delete',
      danger: true,
    });
    if (agreed) await app.attempt(() => call('runs.remove', { id: run.id }));
  }
</script>

<Card title="Runs" flush>
  <ul aria-label="Runs">
    {#each runs as run (run.id)}
      <li>
        <div class="title">
          <h3 class="truncate" title={runName(run)}>{runName(run)}</h3>
          {#if run.headline}
            <Button size="small" onclick={() => show(run.id)}>Results</Button>
          {:else}
            <Button size="small" onclick={() => onresume(run.id)}>Resume</Button>
          {/if}
          <Menu
            variant="ghost"
            size="small"
            icon={Ellipsis}
            label="More for {runName(run)}"
            items={[
              { label: 'Rename…', icon: Pencil, run: () => (renaming = { id: run.id, label: run.label }) },
              {
                label: 'Use its settings',
                icon: Undo,
                disabled: !run.changed.includes('settings'),
                run: () => onrestore(run.settings),
              },
              { label: 'Delete…', icon: Trash, run: () => remove(run) },
            ]}
          />
        </div>
        {#if run.headline}
          {@const { timeline, sharedKwh, gridFeesCt, recovery } = run.headline}
          <p>{period(timeline)}{recovery === null ? '' : ` · ${percent(recovery)} recovered`}</p>
          <p class="muted">
            {energy(sharedKwh)} shared · {money(gridFeesCt)} in fees
          </p>
        {/if}
        <p class="muted">Started {timestamp(run.createdAt)}</p>
        {#if !run.headline || run.changed.length > 0}
          <div class="flags row">
            {#if !run.headline}<Badge tone="note">Not finished</Badge>{/if}
            {#if run.changed.length > 0}<Badge tone="warning">
                Changed since: {run.changed.join(', ')}
              </Badge>{/if}
          </div>
        {/if}
      </li>
    {:else}
      <li class="muted">Each run is kept here, with the inputs that it was made from.</li>
    {/each}
  </ul>
</Card>

{#if renaming}
  <Dialog title="Rename the run" size="small" onclose={() => (renaming = undefined)} onsubmit={rename}>
    <TextField label="Name" placeholder="Run {renaming.id}" bind:value={renaming.label} />
    {#snippet actions()}
      <Button onclick={() => (renaming = undefined)}>Cancel</Button>
      <Button variant="primary" type="submit">Rename</Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  ul {
    margin: 0;
    padding: 0;
    font-size: var(--text-sm);
    list-style: none;
  }
  li {
    padding: var(--space-3) var(--space-3) var(--space-3) 20px;
    border-top: 1px solid var(--border);
  }
  .title {
    display: flex;
    align-items: center;
    gap: var(--space-1);
  }
  h3 {
    flex: 1;
  }
  .flags {
    margin-top: 6px;
  }
</style>
