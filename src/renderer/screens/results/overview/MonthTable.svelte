<script lang="ts">
  import type { CallOutput } from '../../../../main/api/contract.ts';
  import { useApp } from '../../../lib/app.svelte.ts';
  import { Card, type Column, DataTable } from '../../../ui/index.ts';
  import { energyColumn, moneyColumn } from '../columns.ts';

  type Overview = CallOutput<'results.overview'>;
  type Month = Overview['months'][number];

  let { overview }: { overview: Overview } = $props();
  const { format } = useApp();
  const columns: Column<Month>[] = $derived([
    { key: 'month', label: 'Month', value: (row) => row.month, text: (row) => format.month(row.month) },
    energyColumn<Month>('sharedKwh', 'Shared'),
    energyColumn<Month>('gridImportKwh', 'From the grid'),
    energyColumn<Month>('gridExportKwh', 'To the grid'),
    {
      key: 'selfSufficiency',
      label: 'Self-sufficiency',
      unit: '%',
      digits: 1,
      value: (row) => row.selfSufficiency && 100 * row.selfSufficiency,
      total: () => overview.total.selfSufficiency && 100 * overview.total.selfSufficiency,
    },
    moneyColumn<Month>(format, 'gridFeesCt', 'Grid fees'),
    {
      ...moneyColumn<Month>(format, 'baselineCt', 'Usual fee'),
      help: 'What the shareable energy would have paid the grid operator as ordinary supply.',
    },
    moneyColumn<Month>(format, 'savingCt', 'Saving'),
  ]);
</script>

<Card title="By month">
  <DataTable
    label="Results by month"
    rows={overview.months}
    {columns}
    rowKey={(row) => row.month}
    filter={false}
    maxHeight={520}
  />
</Card>
