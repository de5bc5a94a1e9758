<script lang="ts">
  import Dices from '@lucide/svelte/icons/dices';
  import { Action } from '../../lib/action.svelte.ts';
  import { call, type CallOutput } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import {
    Button,
    Card,
    type Column,
    DataTable,
    Failure,
    JobProgress,
    Segmented,
    Stat,
  } from '../../ui/index.ts';
  import { moneyColumn, nameColumn, tariffColumn } from './columns.ts';

  type Spread = CallOutput<'planning.seedSpread'>;
  type Row = Spread['customers'][number] & { name: string };

  let { runId }: { runId: number } = $props();
  const app = useApp();
  const { format } = app;
  const measuring = new Action();
  let seeds = $state('3');
  let spread = $state.raw<Spread>();
  const settings = $derived(app.run?.settings);

  const rows: Row[] = $derived.by(() => {
    const names = new Map(spread?.placed.map(({ id, name }) => [id, name]));
    return (spread?.customers ?? [])
      .map((customer) => ({ ...customer, name: names.get(customer.id) ?? customer.id }))
      .sort((a, b) => b.spreadCtPerKwh - a.spreadCtPerKwh);
  });
  const mostMoney = $derived(rows.toSorted((a, b) => b.spreadCt - a.spreadCt)[0]);

  const columns: Column<Row>[] = [
    nameColumn('Member'),
    tariffColumn(format, 'Tariff moves by', ({ spreadCtPerKwh }) => spreadCtPerKwh, 3),
    ...[
      moneyColumn<Row>(format, 'Bill moves by', ({ spreadCt }) => spreadCt),
      moneyColumn<Row>(format, 'Lowest fee', ({ feesCt }) => Math.min(...feesCt)),
      moneyColumn<Row>(format, 'Highest fee', ({ feesCt }) => Math.max(...feesCt)),
    ].map((column) => ({ ...column, total: undefined })),
    moneyColumn(format, 'Fee if divisible', ({ divisibleFeeCt }) => divisibleFeeCt),
  ];

  async function measure(): Promise<void> {
    spread =
      (await measuring.run(() => call('planning.seedSpread', { runId, seeds: Number(seeds) }))) ?? spread;
  }

  async function useDivisible(): Promise<void> {
    await call('settings.update', { trades: 'divisible' });
    app.navigate('settle');
  }
</script>

<Card
  title="How much of a bill is chance?"
  description="With whole trades, several pairings are often equally good. The solver picks one by lot, from a number called the seed. Divisible trades have an exact answer and need no seed."
>
  {#if app.job('seeds')}
    <JobProgress job={app.job('seeds')} />
  {:else}
    <div class="row">
      <Segmented
        label="Number of seeds"
        bind:value={seeds}
        options={['3', '5', '10'].map((value) => ({ value, label: `${value} seeds` }))}
      />
      <Button variant="primary" icon={Dices} busy={measuring.pending} onclick={measure}>
        Measure the spread
      </Button>
      <span class="muted small">
        Settles the run again with whole trades for each seed, at the same fee rate.
      </span>
    </div>
  {/if}
  <Failure error={measuring.error} />
</Card>

{#if spread && rows.length > 0}
  <div class="columns">
    <Stat
      label="Largest move of a tariff"
      value={format.tariff(rows[0].spreadCtPerKwh, 3)}
      hint="{rows[0].name}, over {spread.seeds.length} seeds"
    />
    <Stat
      label="Median move of a tariff"
      value={format.tariff(rows[rows.length >> 1].spreadCtPerKwh, 3)}
      hint="Per kWh drawn or fed in"
    />
    <Stat label="Largest move of a bill" value={format.money(mostMoney.spreadCt)} hint={mostMoney.name} />
  </div>
  <DataTable label="Spread over seeds" {rows} {columns} rowKey={({ id }) => id} exportable>
    {#snippet toolbar()}
      {#if settings?.trades === 'whole' && settings.connection === 'prorata'}
        <Button onclick={() => app.attempt(useDivisible)}>Switch to divisible trades</Button>
      {/if}
    {/snippet}
  </DataTable>
{/if}
