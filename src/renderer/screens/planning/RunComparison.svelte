<script lang="ts">
  import { call, type CallOutput } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { Card, type Column, DataTable, Findings, Loaded, Notice, Stat } from '../../ui/index.ts';
  import { energyColumn, moneyColumn, nameColumn, percentColumn } from './columns.ts';
  import type { Gain } from './gains/gain.ts';
  import Gains from './gains/Gains.svelte';
  import InputDifferences from './InputDifferences.svelte';

  type Comparison = CallOutput<'planning.compareRuns'>;
  type Customer = Comparison['customers'][number];
  type Line = Comparison['lines'][number];

  let { first, second }: { first: number; second: number } = $props();
  const { format } = useApp();
  const comparison = resource(() => call('planning.compareRuns', { first, second }), { live: false });

  /** What is in one run only counts as 0 in the other. */
  function rise<T>(sides: { first: T | null; second: T | null }, amount: (side: T) => number): number {
    return (sides.second ? amount(sides.second) : 0) - (sides.first ? amount(sides.first) : 0);
  }

  function gainsOf({ customers }: Comparison): Gain[] {
    return customers.flatMap((one) =>
      one.first && one.second ? { ...one, gainCt: one.first.totalCt - one.second.totalCt } : [],
    );
  }

  function overloadText({ name, first: before, second: after }: Line): string {
    if (!after) return '';
    const earlier = before ? ` Before, its peak was ${format.percent(before.peakUtilisation, 1)}.` : '';
    return (
      `${name} is overloaded in ${format.count(after.overloadedIntervals, 'interval')}. The worst is on ${format.dateTime(after.peakAtMs)}: ` +
      `${format.quantity(after.peakKw, 'kW', 1)}, or ${format.percent(after.peakUtilisation, 1)} of its rating.${earlier}`
    );
  }

  const customerColumns: Column<Customer>[] = [
    nameColumn('Member'),
    moneyColumn(format, 'Pays before', (row) => row.first?.totalCt),
    moneyColumn(format, 'Pays after', (row) => row.second?.totalCt),
    moneyColumn(format, 'Pays more', (row) => rise(row, ({ totalCt }) => totalCt)),
    moneyColumn(format, 'More grid fee', (row) => rise(row, ({ gridFeeCt }) => gridFeeCt)),
    energyColumn('Buys more', (row) => rise(row, ({ boughtKwh }) => boughtKwh)),
    energyColumn('Sells more', (row) => rise(row, ({ soldKwh }) => soldKwh)),
  ];

  const lineColumns: Column<Line>[] = [
    nameColumn('Cable'),
    percentColumn('Peak before', (row) => row.first?.peakUtilisation),
    percentColumn('Peak after', (row) => row.second?.peakUtilisation),
    {
      key: 'when',
      label: 'Time of the peak after',
      value: (row) => row.second && new Date(row.second.peakAtMs).toISOString(),
      text: (row) => (row.second?.peakKw ? format.dateTime(row.second.peakAtMs) : ''),
    },
    moneyColumn(format, 'Fees before', (row) => row.first?.earnedCt),
    moneyColumn(format, 'Fees after', (row) => row.second?.earnedCt),
  ];
</script>

<Loaded resource={comparison}>
  {#snippet children(data)}
    {@const { first: before, second: after } = data}
    {@const overloaded = data.lines
      .filter((line) => line.second?.overloadedIntervals)
      .sort((a, b) => (b.second?.peakUtilisation ?? 0) - (a.second?.peakUtilisation ?? 0))}
    {#if format.period(before.timeline) !== format.period(after.timeline)}
      <Notice tone="warning">
        The periods differ ({format.period(before.timeline)}, and {format.period(after.timeline)}), so the
        sums are not like for like.
      </Notice>
    {/if}
    <Findings
      most={3}
      findings={overloaded.map((line) => ({ severity: 'warning', message: overloadText(line) }))}
    />
    <div class="columns">
      <Stat
        tone="community"
        label="Shared energy"
        value={format.energy(after.sharedKwh)}
        hint="Before: {format.energy(before.sharedKwh)}"
      />
      <Stat
        tone="gain"
        label="Members save"
        value={format.money(after.savingCt)}
        hint="Before: {format.money(before.savingCt)}"
      />
      <Stat
        tone="fee"
        label="Fees from trades"
        value={format.money(after.gridFeesCt)}
        hint="Before: {format.money(before.gridFeesCt)}"
      />
      <Stat
        tone="grid"
        label="Recovery"
        value={format.percent(after.recovery, 1)}
        hint="Before: {format.percent(before.recovery, 1)}"
      />
    </div>
    <Gains
      title="Winners and losers"
      description="The change in what each member pays for electricity. New equipment’s own cost is not in it."
      gains={gainsOf(data)}
      grid={data.grid}
      overloadedIds={overloaded.map(({ id }) => id)}
    />
    <Card title="What differed in the inputs">
      <InputDifferences differences={data.differences} />
    </Card>
    <Card
      title="What moved for each member"
      description="A negative figure means less than before. Buying and selling are within the community."
    >
      <DataTable
        label="Members in both runs"
        rows={data.customers}
        columns={customerColumns}
        rowKey={({ id }) => id}
        sort={{ key: 'Pays more' }}
        maxHeight={420}
        exportable
      />
    </Card>
    <Card
      title="What moved for each cable"
      description="The peak is the highest load, as a part of the cable’s rating."
    >
      <DataTable
        label="Lines in both runs"
        rows={data.lines}
        columns={lineColumns}
        rowKey={({ id }) => id}
        sort={{ key: 'Peak after', descending: true }}
        maxHeight={420}
        exportable
      />
    </Card>
  {/snippet}
</Loaded>
