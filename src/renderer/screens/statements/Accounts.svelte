<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { type Reconciliation, RECONCILIATION_LABELS } from '../../../core/billing/reconciliation.ts';
  import { Action } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Badge, Button, Card, Checkbox, Failure, JobProgress, SelectField } from '../../ui/index.ts';
  import { announceExport, exportAsking, type Listing } from './exporting.ts';

  const PARTS = [
    'paidOutCents',
    'gridFeesCents',
    'leviesCents',
    'membershipCents',
    'vatCents',
    'roundingCents',
  ] as const;
  const SEPARATORS = [
    { value: ',', label: 'Commas, with a decimal point' },
    { value: ';', label: 'Semicolons, with a decimal comma' },
  ] as const;

  let { listing }: { listing: Listing } = $props();
  const app = useApp();
  const exporting = new Action();
  let trades = $state(false);
  let separator = $state<',' | ';'>(app.format.decimalMark === ',' ? ';' : ',');
  const { reconciliation, runId, currency } = $derived(listing);

  async function exportAccounts(): Promise<void> {
    const folder = await app.host.pickFolder({ title: 'Export the accounts' });
    if (!folder) return;
    const outcome = await exporting.run(() =>
      exportAsking(app, (overwrite) =>
        call('statements.exportAccounts', { runId, folder, overwrite, trades, separator }),
      ),
    );
    if (outcome)
      announceExport(app, `Exported the workbook and ${outcome.files.length - 1} CSV files.`, folder);
  }
</script>

{#snippet line(key: keyof Reconciliation, sign: string)}
  <tr class:strong={!PARTS.some((part) => part === key)}>
    <th scope="row"><span class="sign muted">{sign}</span>{RECONCILIATION_LABELS[key]}</th>
    <td class="number">{app.format.money(reconciliation[key], 2, currency)}</td>
  </tr>
{/snippet}

<div class="columns" style:--column-width="380px">
  <Card
    title="Reconciliation"
    description="What consumers pay equals what producers get plus fees and VAT.{listing.isCorrection
      ? ' These are the corrected amounts in full.'
      : ''}"
  >
    {#snippet actions()}
      {#if reconciliation.unexplainedCents === 0}
        <Badge tone="accent">Balances to the cent</Badge>
      {:else}
        <Badge tone="error">Does not balance</Badge>
      {/if}
    {/snippet}
    <table aria-label="Reconciliation">
      <tbody>
        {@render line('paidInCents', '')}
        {#each PARTS as key (key)}{@render line(key, '−')}{/each}
        {@render line('unexplainedCents', '=')}
      </tbody>
    </table>
    <p class="note small muted">
      A member who both buys and sells counts on one side, with the balance of their statement. Each statement
      line is rounded to the cent, which leaves a small difference.
    </p>
  </Card>

  <Card
    title="Workbook and CSV files"
    description="Customers, statement lines, monthly totals, line revenues and the reconciliation."
  >
    <div class="stack">
      <SelectField label="CSV files use" options={SEPARATORS} bind:value={separator} />
      <Checkbox
        label="Also every trade"
        help="As one more CSV file. A year can have millions of rows."
        bind:checked={trades}
      />
      <div class="row">
        <Button variant="primary" icon={Download} busy={exporting.pending} onclick={exportAccounts}>
          Export the accounts…
        </Button>
      </div>
      <JobProgress job={app.job('export')} />
      <Failure error={exporting.error} />
    </div>
  </Card>
</div>

<style>
  table {
    width: 100%;
    border-collapse: collapse;
  }
  th,
  td {
    padding: 6px 0;
    font-weight: inherit;
    text-align: start;
  }
  td {
    text-align: end;
  }
  .strong {
    font-weight: 600;
  }
  tr:last-child {
    border-top: 1px solid var(--border-strong);
  }
  .sign {
    display: inline-block;
    width: var(--space-5);
  }
  .note {
    margin-top: var(--space-3);
  }
</style>
