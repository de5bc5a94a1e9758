<script lang="ts">
  import type { CallOutput } from '../../lib/api.ts';
  import { Card, type Column, DataTable, Findings, Stat } from '../../ui/index.ts';
  import { shortPercent } from './labels.ts';

  type Score = CallOutput<'benchmark.scoreSolution'>;

  let { score }: { score: Score } = $props();
  const { objective, mismatch, fees, own, error, trades, findings } = $derived(score);
  const verdict = $derived(
    error === 0 ? 'The same' : `${shortPercent(Math.abs(error))} ${error > 0 ? 'worse' : 'better'}`,
  );
  const digits = (value: number): string => value.toLocaleString(undefined, { maximumSignificantDigits: 6 });

  const columns: Column<Score['trades'][number]>[] = [
    { key: 'seller', label: 'Seller', value: (row) => row.seller },
    { key: 'buyer', label: 'Buyer', value: (row) => row.buyer },
    { key: 'kwh', label: 'Energy', unit: 'kWh', digits: 3, value: (row) => row.kwh, total: 'sum' },
    { key: 'inOurs', label: 'In Fairfeeder’s too', value: (row) => (row.inOurs ? 'Yes' : 'No') },
  ];
</script>

{#if findings.length > 0}<Findings {findings} />{/if}
<div class="columns" style:--column-width="220px">
  <Stat
    label="Your solver’s objective"
    value={digits(objective)}
    hint="Fees {digits(fees)}, mismatch {digits(mismatch)}"
  />
  <Stat
    label="Fairfeeder’s objective"
    value={digits(own.objective)}
    hint={own.optimal ? 'Proven to be the best' : 'The best that it found in a short run'}
  />
  <Stat label="Yours is" value={verdict} hint="A lower objective is better" />
</div>
<Card title="Your solver’s trades" description="As matched, before trimming and topping up.">
  <DataTable
    label="Trades in the solution"
    rows={trades}
    {columns}
    rowKey={(row) => String(row.pair)}
    maxHeight={360}
    emptyText="This solution makes no trade."
  />
</Card>
