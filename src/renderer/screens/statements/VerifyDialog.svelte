<script lang="ts">
  import type { Days } from '../../../core/billing/periods.ts';
  import { call, type CallOutput } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import {
    Button,
    type Column,
    DataTable,
    Dialog,
    Findings,
    JobProgress,
    Loaded,
    Notice,
  } from '../../ui/index.ts';

  interface Props {
    runId: number;
    period: Days;
    onclose(): unknown;
  }

  let { runId, period, onclose }: Props = $props();
  const app = useApp();
  const verification = resource(() => call('periods.verify', { runId }), { live: false });

  const columns: Column<CallOutput<'periods.verify'>['statements'][number]>[] = [
    { key: 'number', label: 'Number', value: (row) => row.number },
    { key: 'customer', label: 'Customer', value: (row) => row.name },
    {
      key: 'issued',
      label: 'Issued',
      help: 'The statement’s whole amount with VAT, of which a correction bills only the difference.',
      digits: 2,
      total: 'sum',
      value: (row) => row.grossCents / 100,
    },
    {
      key: 'recomputed',
      label: 'Recomputed',
      digits: 2,
      total: 'sum',
      value: (row) => row.recomputedGrossCents / 100,
    },
    { key: 'check', label: 'Check', value: (row) => (row.ok ? 'Confirmed' : 'Differs') },
  ];
</script>

<Dialog title="Verify {app.format.dateRange(period.from, period.to)}" size="large" {onclose}>
  <div class="stack">
    <JobProgress job={app.job('verify')} />
    <Loaded resource={verification}>
      {#snippet children({ ok, findings, statements })}
        {#if ok}
          <Notice tone="success">
            <strong>Every total is confirmed.</strong> The stored inputs and trades give the same statements to
            the cent, the accounts balance, and the numbers have no gap.
          </Notice>
        {:else}
          <Findings {findings} />
        {/if}
        <DataTable
          label="Verified statements"
          rows={statements}
          {columns}
          rowKey={(row) => row.customerId}
          maxHeight={300}
        />
      {/snippet}
    </Loaded>
  </div>
  {#snippet actions()}<Button onclick={onclose}>Done</Button>{/snippet}
</Dialog>
