<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Play from '@lucide/svelte/icons/play';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import PriceImportDialog, { pickPriceFile } from '../../../imports/prices/PriceImportDialog.svelte';
  import { Action } from '../../../lib/action.svelte.ts';
  import { call, type CallOutput } from '../../../lib/api.ts';
  import { useApp } from '../../../lib/app.svelte.ts';
  import { Button, Card, Checkbox, Failure, JobProgress, Menu, Notice } from '../../../ui/index.ts';
  import { CHANGE_FORMS, type ChangeType, type Subjects } from './change-forms.ts';
  import ChangeDialog from './ChangeDialog.svelte';

  let { scenario }: { scenario: CallOutput<'scenarios.list'>[number] } = $props();
  const app = useApp();
  const id = $derived(scenario.id);
  const working = new Action();
  const settling = new Action();
  const job = $derived(app.job('run'));
  let editing = $state.raw<{ subjects: Subjects; change: { type: ChangeType }; position?: number }>();
  let pricePath = $state<string>();

  function edit(change: { type: ChangeType }, position?: number): Promise<unknown> {
    return working.run(
      async () => (editing = { subjects: await call('scenarios.subjects', { id }), change, position }),
    );
  }

  function itemsOf(...types: ChangeType[]): { label: string; run(): unknown }[] {
    return types.map((type) => ({ label: CHANGE_FORMS[type].title, run: () => edit({ type }) }));
  }

  const fromFile = {
    label: 'Take prices from a file',
    run: async () => (pricePath = await pickPriceFile(app)),
  };
  const menus = {
    Equipment: itemsOf('addPv', 'resizePv', 'battery', 'heatPump', 'carCharging'),
    Members: itemsOf('addHousehold', 'join', 'leave'),
    Cables: itemsOf('reinforce', 'closeTie', 'newTie'),
    Prices: [...itemsOf('prices', 'supplier'), fromFile],
  };

  function seeResults(runId: number): void {
    app.selectRun(runId);
    app.navigate('results');
  }
</script>

<Card title="Changes">
  {#snippet actions()}
    {#each Object.entries(menus) as [name, items] (name)}<Menu icon={Plus} {items}>{name}</Menu>{/each}
  {/snippet}
  {#if scenario.outdated.length > 0}
    <Notice tone="note">
      The project’s {new Intl.ListFormat('en').format(scenario.outdated)} changed after this scenario was made.
      It still builds on the old state.
      {#snippet actions()}
        <Button size="small" onclick={() => working.run(() => call('scenarios.refresh', { id }))}>
          Bring up to date
        </Button>
      {/snippet}
    </Notice>
  {/if}
  {#if scenario.changes.length === 0}
    <p class="muted">None yet, so it would give the same bills as the project.</p>
  {:else}
    <ol>
      {#each scenario.changes as change, position (position)}
        <li>
          <span>{scenario.descriptions[position]}</span>
          {#if change.type !== 'priceFile' && change.type !== 'closeTie'}
            <Button
              variant="ghost"
              size="small"
              icon={Pencil}
              label="Edit change {position + 1}"
              onclick={() => edit(change, position)}
            />
          {/if}
          <Button
            variant="ghost"
            size="small"
            icon={X}
            label="Remove change {position + 1}"
            onclick={() => working.run(() => call('scenarios.removeChange', { id, position }))}
          />
        </li>
      {/each}
    </ol>
  {/if}
  <Failure error={working.error ?? settling.error} />
  {#if job}
    <JobProgress {job} />
  {:else}
    {@const { runId, parentRunId } = scenario}
    <div class="row foot">
      <Checkbox
        label="Calibrate the fee rate again"
        help="Otherwise it keeps the project’s rate, so that you see what the changes alone do."
        checked={scenario.recalibrate}
        onchange={(recalibrate) => working.run(() => call('scenarios.update', { id, recalibrate }))}
      />
      {#if runId !== null && parentRunId !== null}
        <Button onclick={() => seeResults(runId)}>See its full results</Button>
      {:else}
        <Button
          variant="primary"
          icon={Play}
          busy={settling.pending}
          onclick={() => settling.run(() => call('scenarios.settle', { id }))}
        >
          Settle the scenario
        </Button>
      {/if}
    </div>
  {/if}
</Card>

{#if editing}<ChangeDialog scenarioId={id} {...editing} onclose={() => (editing = undefined)} />{/if}
{#if pricePath}<PriceImportDialog
    path={pricePath}
    scenarioId={id}
    onclose={() => (pricePath = undefined)}
  />{/if}

<style>
  ol {
    margin: 0;
    padding: 0;
    border-top: 1px solid var(--border);
    list-style: none;
  }
  li {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    padding: var(--space-1) 0;
    border-bottom: 1px solid var(--border);
  }
  li span {
    flex: 1;
    overflow-wrap: anywhere;
  }
  .foot {
    justify-content: space-between;
  }
</style>
