<!-- @component The rows of the level at which a trail ends, above a single trade. -->
<script lang="ts">
  import type { FeeParts } from '../../../../core/settlement/breakdown.ts';
  import { useApp } from '../../../lib/app.svelte.ts';
  import type { Route } from '../../../lib/route.ts';
  import { type Column, DataTable } from '../../../ui/index.ts';
  import { centColumn, energyColumn, moneyColumn, type NumberKey } from '../columns.ts';
  import type { RunScene } from '../run-scene.ts';
  import { type Month, type Partner, tradeKey, type TradeRow, type Trail } from './trail.ts';

  type Fees = FeeParts & { kwh: number; feeCt: number };
  interface CableRow {
    key: string;
    branchId?: string;
    name: string;
    feeCt: number;
  }

  interface Props {
    scene: RunScene;
    trail: Trail;
    /** The customer's whole fee. */
    parts: FeeParts;
    byCable: boolean;
    ondescend(params: Route['params']): void;
  }

  let { scene, trail, parts, byCable, ondescend }: Props = $props();
  const app = useApp();
  const { format } = app;
  const KINDS = { sameBus: 'Same bus', matched: 'Matched', topUp: 'Top-up' };

  const inMoney = (key: NumberKey<Fees>, label: string): Column<Fees> =>
    moneyColumn<Fees>(format, key, label);
  const inCents: typeof inMoney = (key, label) => centColumn<Fees>(format, key, label);

  function feeColumns(amount: typeof inMoney, energyDigits: number): Column<Fees>[] {
    return [
      energyColumn<Fees>('kwh', 'Energy', energyDigits),
      {
        key: 'rate',
        label: 'Per kWh',
        unit: format.currency.minorUnit,
        digits: 2,
        help: 'This customer’s half of the fee for a kWh.',
        value: (row) => row.feeCt / row.kwh,
      },
      { ...amount('lineFeeCt', 'Cables'), hidden: true },
      { ...amount('baseFeeCt', 'Base fee'), hidden: true },
      { ...amount('capCt', 'Fee cap'), hidden: true },
      amount('feeCt', 'Grid fee'),
    ];
  }

  const partnerColumns = $derived<Column<Partner>[]>([
    {
      key: 'partner',
      label: 'Partner',
      value: (row) => `${row.side === 'bought' ? 'From' : 'To'} ${scene.customerName(row.partnerId)}`,
    },
    ...feeColumns(inMoney, 1),
  ]);
  const monthColumns = $derived<Column<Month>[]>([
    { key: 'month', label: 'Month', value: (row) => row.month, text: (row) => format.month(row.month) },
    { key: 'trades', label: 'Trades', total: 'sum', value: (row) => row.trades },
    ...feeColumns(inMoney, 1),
  ]);
  const tradeColumns: Column<TradeRow>[] = [
    {
      key: 'start',
      label: 'Interval',
      value: (row) => new Date(row.startMs).toISOString(),
      text: (row) => format.dateTime(row.startMs),
    },
    { key: 'kind', label: 'Kind', value: (row) => KINDS[row.kind], hidden: true },
    ...feeColumns(inCents, 3),
  ];
  const cableRows: CableRow[] = $derived([
    ...trail.paidLines.map(({ branchId, lineFeeCt }) => ({
      key: `line ${branchId}`,
      branchId,
      name: scene.branchName(branchId),
      feeCt: lineFeeCt,
    })),
    { key: 'base', name: 'Base fee', feeCt: parts.baseFeeCt },
    { key: 'cap', name: 'Fee cap', feeCt: parts.capCt },
  ]);
  const cableColumns: Column<CableRow>[] = $derived([
    { key: 'name', label: 'Cable', value: (row) => row.name },
    moneyColumn<CableRow>(format, 'feeCt', 'Grid fee'),
  ]);
</script>

{#if trail.trades}
  <DataTable
    label="Trades with the partner"
    rows={trail.trades}
    columns={tradeColumns}
    rowKey={tradeKey}
    maxHeight="fill"
    onactivate={(row) => ondescend({ trade: tradeKey(row) })}
  />
  <p class="muted small">Click a trade to see the cables behind its fee.</p>
{:else if trail.months}
  <DataTable
    label="Months with the partner"
    rows={trail.months}
    columns={monthColumns}
    rowKey={(row) => row.month}
    filter={false}
    maxHeight="fill"
    onactivate={({ month }) => ondescend({ month })}
  />
  <p class="muted small">Click a month to see its trades.</p>
{:else}
  {#if byCable}
    <DataTable
      label="Fees by cable"
      rows={cableRows}
      columns={cableColumns}
      rowKey={(row) => row.key}
      maxHeight="fill"
      onactivate={({ branchId }) => branchId && app.navigate('results', { tab: 'cables', branch: branchId })}
    />
  {:else}
    <DataTable
      label="Fees by partner"
      rows={trail.partners}
      columns={partnerColumns}
      rowKey={(row) => `${row.side} ${row.partnerId}`}
      maxHeight="fill"
      emptyText="This customer did not trade, and so pays no grid fee."
      onactivate={({ partnerId, side }) => ondescend({ partner: partnerId, side })}
    />
  {/if}
  <p class="muted small">
    {byCable ? 'Click a cable to see who else paid for it.' : 'Click a partner to follow the fee further.'}
  </p>
{/if}
