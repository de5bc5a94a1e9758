<!-- @component The last level: one trade, cable by cable. -->
<script lang="ts">
  import { useApp } from '../../../lib/app.svelte.ts';
  import { type Column, DataTable } from '../../../ui/index.ts';
  import { centColumn } from '../columns.ts';
  import type { RunScene } from '../run-scene.ts';
  import type { Trade } from './trail.ts';

  type Row = Partial<Trade['lines'][number]> & { key: string; name: string; feeCt: number };

  let { scene, trade }: { scene: RunScene; trade: Trade } = $props();
  const app = useApp();
  const { format } = app;

  const rows: Row[] = $derived([
    ...trade.lines.map((line) => ({
      ...line,
      key: `line ${line.branchId}`,
      name: scene.branchName(line.branchId),
    })),
    { key: 'base', name: 'Base fee', feeCt: trade.baseFeeCt },
    { key: 'cap', name: 'Fee cap', feeCt: trade.capCt },
  ]);
  const inPercent = (share?: number): number | null => (share === undefined ? null : 100 * share);
  const columns: Column<Row>[] = [
    { key: 'name', label: 'Cable', value: (row) => row.name },
    {
      key: 'utilisation',
      label: 'Load',
      unit: '%',
      digits: 2,
      help: 'How full the cable was in this interval, with everybody’s power.',
      value: (row) => inPercent(row.utilisation),
    },
    {
      key: 'weight',
      label: 'Weight',
      digits: 2,
      help: 'The cable’s length over 100 m; 1 for a transformer, or where all cables count alike.',
      value: (row) => row.weight,
    },
    {
      key: 'share',
      label: 'Share',
      unit: '%',
      digits: 1,
      help: 'How much of the trade runs through this cable and is charged for it.',
      value: (row) => inPercent(row.chargedShare),
      text: (row) =>
        row.chargedShare === 0
          ? 'against flow'
          : row.chargedShare === undefined
            ? ''
            : format.number(100 * row.chargedShare, 1),
    },
    {
      key: 'feeCtPerKwh',
      label: 'Fee for both sides',
      unit: format.tariffUnit,
      value: (row) => (2 * row.feeCt) / trade.kwh,
      hidden: true,
    },
    centColumn<Row>(format, 'feeCt', 'Fee'),
  ];
</script>

<DataTable
  label="Cables of the trade"
  {rows}
  {columns}
  rowKey={(row) => row.key}
  filter={false}
  maxHeight="fill"
  onactivate={({ branchId }) => branchId && app.navigate('results', { tab: 'cables', branch: branchId })}
>
  {#snippet toolbar()}
    <p class="small">
      {format.energy(trade.kwh)} from {scene.customerName(trade.producerId)} to {scene.customerName(
        trade.consumerId,
      )}
    </p>
  {/snippet}
</DataTable>
<p class="muted small">
  {#if trade.lines.length === 0}
    Both are on the same bus, so this trade uses no cable.
  {:else}
    Each fee is load × weight × share × {format.tariff(trade.rho)} (the fee rate) × {format.quantity(
      trade.kwh,
      'kWh',
      4,
    )} ÷ 2, since buyer and seller pay half each.
  {/if}
</p>
