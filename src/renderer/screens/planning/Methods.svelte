<script lang="ts">
  import {
    type Alternative,
    ALTERNATIVE_TEXTS,
    ALTERNATIVES,
    countWinners,
    tracingCaveat,
  } from '../../../core/planning/methods/method.ts';
  import { call, type CallOutput } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import {
    Card,
    type Column,
    DataTable,
    JobProgress,
    Loaded,
    Notice,
    Segmented,
    Stat,
  } from '../../ui/index.ts';
  import { energyColumn, moneyColumn, nameColumn } from './columns.ts';
  import type { Gain } from './gains/gain.ts';
  import Gains from './gains/Gains.svelte';

  type Methods = CallOutput<'planning.methods'>;
  type Bill = Methods['own']['customers'][number];
  type Row = Gain & { own: Bill; other: Bill };

  let { runId }: { runId: number } = $props();
  const app = useApp();
  const { format } = app;
  const methods = resource(() => call('planning.methods', { runId }), { live: false });
  const against: Alternative = $derived(ALTERNATIVES.find((key) => key === app.params.against) ?? 'flat');
  const { name, rule } = $derived(ALTERNATIVE_TEXTS[against]);

  function rowsOf({ own, alternatives, customers }: Methods): Row[] {
    const members = customers.filter(({ member }) => member);
    return own.customers.map((bill, at) => {
      const other = alternatives[against].customers[at];
      return { ...members[at], own: bill, other, gainCt: other.totalCt - bill.totalCt };
    });
  }

  const columns: Column<Row>[] = $derived([
    nameColumn('Member'),
    moneyColumn(format, 'Gain', ({ gainCt }) => gainCt),
    moneyColumn(format, 'Pays: this run', ({ own }) => own.totalCt),
    moneyColumn(format, `Pays: ${name.toLowerCase()}`, ({ other }) => other.totalCt),
    moneyColumn(format, 'Grid fee: this run', ({ own }) => own.gridFeeCt),
    moneyColumn(format, `Grid fee: ${name.toLowerCase()}`, ({ other }) => other.gridFeeCt),
    ...(against === 'staticKey'
      ? [
          energyColumn<Row>(
            'More shared in this run',
            ({ own, other }) => own.boughtKwh + own.soldKwh - other.boughtKwh - other.soldKwh,
          ),
        ]
      : []),
  ]);
</script>

{#if methods.pending && app.job('methods')}
  <Card title="Billing the same readings by four other methods">
    <JobProgress job={app.job('methods')} />
  </Card>
{:else}
  <Loaded resource={methods}>
    {#snippet children(data)}
      {@const rows = rowsOf(data)}
      {@const other = data.alternatives[against]}
      {@const { winners, losers } = countWinners(rows.map(({ gainCt }) => gainCt))}
      {@const caveat = against === 'tracing' && tracingCaveat(data.alternatives.tracing, format.tariffUnit)}
      <Card>
        <div class="row">
          <strong>This run, against</strong>
          <Segmented
            label="Compare against"
            value={against}
            options={ALTERNATIVES.map((value) => ({ value, label: ALTERNATIVE_TEXTS[value].name }))}
            onchange={(value) => app.setParams({ against: value })}
          />
        </div>
        <p class="muted">{rule}</p>
        {#if caveat}<Notice tone="note">{caveat}</Notice>{/if}
        <div class="columns">
          <Stat plain tone="gain" label="Better off in this run" value={format.count(winners, 'member')} />
          <Stat plain tone="loss" label="Worse off in this run" value={format.count(losers, 'member')} />
          <Stat
            plain
            tone="community"
            label="Shared energy"
            value={format.energy(data.own.sharedKwh)}
            hint="{name}: {format.energy(other.sharedKwh)}"
          />
          <Stat
            plain
            tone="fee"
            label="Fees from trades"
            value={format.money(data.own.gridFeesCt)}
            hint="{name}: {format.money(other.gridFeesCt)}"
          />
        </div>
      </Card>
      <Gains
        title="Winners and losers"
        description="What each member gains or loses by fees that follow cable load."
        gains={rows}
        grid={data.grid}
      />
      <DataTable
        label="Members against {name.toLowerCase()}"
        {rows}
        {columns}
        rowKey={({ id }) => id}
        sort={{ key: 'Gain', descending: true }}
        exportable
      />
    {/snippet}
  </Loaded>
{/if}
