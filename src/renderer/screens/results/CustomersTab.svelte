<script lang="ts">
  import type { CallOutput } from '../../../main/api/contract.ts';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { Card, type Column, DataTable, Loaded } from '../../ui/index.ts';
  import { energyColumn, moneyColumn } from './columns.ts';
  import type { RunScene } from './run-scene.ts';
  import TariffChart from './TariffChart.svelte';

  type Row = CallOutput<'results.customers'>[number];

  let { scene }: { scene: RunScene } = $props();
  const app = useApp();
  const { format } = app;
  const customers = resource(() => call('results.customers', { runId: scene.runId }));

  function explain({ id }: Row): void {
    app.navigate('results', { tab: 'explain', customer: id });
  }

  const tariffColumn = (
    key: 'buyingTariffCt' | 'sellingTariffCt',
    label: string,
    help: string,
  ): Column<Row> => ({ key, label, help, unit: format.tariffUnit, digits: 2, value: (row) => row[key] });

  const columns: Column<Row>[] = $derived([
    { key: 'id', label: 'Id', value: (row) => row.id, hidden: true },
    { key: 'name', label: 'Customer', value: (row) => row.name, cell: nameCell },
    {
      key: 'ownUseKwh',
      label: 'Own use',
      unit: 'kWh',
      value: (row) => (row.ownUseKnown ? row.ownUseKwh : null),
      hidden: true,
    },
    { ...energyColumn<Row>('boughtKwh', 'Bought'), help: 'From neighbours in the community.' },
    { ...energyColumn<Row>('soldKwh', 'Sold'), help: 'To neighbours in the community.' },
    { ...energyColumn<Row>('gridImportKwh', 'From the grid'), hidden: true },
    { ...energyColumn<Row>('gridExportKwh', 'To the grid'), hidden: true },
    { ...moneyColumn<Row>(format, 'gridFeeCt', 'Grid fee'), cell: feeCell },
    {
      ...moneyColumn<Row>(format, 'totalCt', 'Total'),
      help: 'Community and supplier together, before VAT. A negative total is income.',
    },
    { ...moneyColumn<Row>(format, 'withoutCommunityCt', 'Without the community'), hidden: true },
    {
      ...moneyColumn<Row>(format, 'savingCt', 'Saving'),
      help: 'Against buying and selling everything on the grid.',
    },
    tariffColumn(
      'buyingTariffCt',
      'Buys at',
      'The average price of a kWh, from neighbours and grid together, fees included.',
    ),
    tariffColumn(
      'sellingTariffCt',
      'Sells at',
      'The average income from a kWh, from neighbours and grid together, after fees.',
    ),
  ]);
</script>

{#snippet nameCell(row: Row)}
  {row.name}{#if row.syntheticIntervals > 0}<span class="muted">&nbsp;· synthetic</span>{/if}
{/snippet}

{#snippet feeCell(row: Row)}
  <span class="link">{app.format.number(row.gridFeeCt / 100, 2)}</span>
{/snippet}

<Loaded resource={customers}>
  {#snippet children(rows)}
    <Card
      title="What everybody pays"
      description="Click a customer to follow their grid fee down to the cables."
    >
      <DataTable
        label="Customers’ results"
        {rows}
        {columns}
        rowKey={(row) => row.id}
        onactivate={explain}
        maxHeight={420}
      />
    </Card>
    {#if rows.length > 0}<TariffChart {rows} onpick={explain} />{/if}
  {/snippet}
</Loaded>
