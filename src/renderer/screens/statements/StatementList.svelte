<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import FileArchive from '@lucide/svelte/icons/file-archive';
  import FileText from '@lucide/svelte/icons/file-text';
  import Folder from '@lucide/svelte/icons/folder';
  import Lock from '@lucide/svelte/icons/lock';
  import { currencyOf } from '../../../core/billing/currency.ts';
  import type { Finding } from '../../../core/findings.ts';
  import { Action } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import {
    Badge,
    Button,
    Card,
    type Column,
    DataTable,
    EmptyState,
    Failure,
    Findings,
    JobProgress,
    Menu,
    Notice,
  } from '../../ui/index.ts';
  import CloseDialog from './CloseDialog.svelte';
  import { announceExport, exportAsking, type Listing } from './exporting.ts';
  import Preview from './Preview.svelte';

  type Row = Listing['statements'][number];

  let { listing }: { listing: Listing } = $props();
  const app = useApp();
  const { format } = app;
  const exporting = new Action();
  const correcting = new Action();
  // svelte-ignore state_referenced_locally
  let selected = $state([app.params.customer ?? listing.statements[0]?.customerId]);
  let warnings = $state.raw<Finding[]>([]);
  let closing = $state(false);

  const { runId, statements, closed, period } = $derived(listing);
  const chosen = $derived(selected.filter((id) => statements.some(({ customerId }) => customerId === id)));
  const shown = $derived(
    statements.find(({ customerId }) => customerId === app.params.customer) ?? statements[0],
  );

  const amount = (key: 'dueCents' | 'savingCents', label: string, help: string): Column<Row> => ({
    ...{ key, label, help, unit: currencyOf(listing.currency).symbol, digits: 2, total: 'sum' },
    value: (row) => row[key] / 100,
  });
  const columns = $derived<Column<Row>[]>([
    { key: 'name', label: 'Customer', value: (row) => row.name },
    { key: 'number', label: 'Number', value: (row) => row.number, hidden: !closed },
    amount('dueCents', 'Due', 'Within the community, with VAT. A negative amount is paid to the customer.'),
    amount('savingCents', 'Saving', 'Against no community, before VAT.'),
  ]);

  function show(customerId: string | undefined): void {
    if (customerId) app.setParams({ customer: customerId });
  }

  async function exportTo(kind: 'folder' | 'zip', customerIds?: string[]): Promise<void> {
    const title = 'Export statements';
    const path = await (kind === 'folder'
      ? app.host.pickFolder({ title })
      : app.host.pickSavePath({
          title,
          defaultName: `Statements ${period.from} to ${period.to}.zip`,
          filters: [{ name: 'ZIP archive', extensions: ['zip'] }],
        }));
    if (!path) return;
    const to = kind === 'zip' ? { zip: path } : { folder: path };
    const outcome = await exporting.run(() =>
      exportAsking(app, (overwrite) =>
        call('statements.export', { runId, to, customerIds, overwrite: overwrite || kind === 'zip' }),
      ),
    );
    if (!outcome) return;
    warnings = outcome.findings;
    announceExport(app, `Exported ${format.count(outcome.files.length, 'statement')}.`, path);
  }

  async function correct(): Promise<void> {
    const run = await correcting.run(() => call('periods.correct', { runId }));
    await app.refresh();
    if (run) app.selectRun(run.id);
  }

  const otherExports = $derived([
    { label: 'All to a ZIP file…', icon: FileArchive, run: () => exportTo('zip') },
    {
      label: 'Selected to a folder…',
      icon: Folder,
      disabled: chosen.length === 0,
      run: () => exportTo('folder', chosen),
    },
    {
      label: 'Selected to a ZIP file…',
      icon: FileArchive,
      disabled: chosen.length === 0,
      run: () => exportTo('zip', chosen),
    },
  ]);
</script>

{#if shown}
  <div class="row">
    <Badge tone={closed ? 'accent' : 'neutral'}>{closed ? 'Closed' : 'Draft'}</Badge>
    <p class="status muted">
      {#if closed?.correctedById}
        These statements have been corrected since.
      {:else if closed}
        {listing.isCorrection ? 'Corrections issued' : 'Issued'} on {format.date(closed.closedAt)}. They no
        longer change.
      {:else}
        {listing.isCorrection ? 'Corrections' : 'Statements'} get their numbers when you close the period.
      {/if}
    </p>
    {#if !closed}<Button icon={Lock} onclick={() => (closing = true)}>Close period…</Button>{/if}
    <Menu items={otherExports} disabled={exporting.pending}>More exports</Menu>
    <Button variant="primary" icon={Download} busy={exporting.pending} onclick={() => exportTo('folder')}>
      Export all PDFs…
    </Button>
  </div>
  {#if closed && !closed.correctedById && app.run?.changed.includes('readings')}
    <Notice>
      Readings have changed since. If they are of this period, a correction bills each member the difference.
      {#snippet actions()}
        <Button size="small" busy={correcting.pending} onclick={correct}>Draft a correction</Button>
      {/snippet}
    </Notice>
  {/if}
  <JobProgress job={app.job(correcting.pending ? 'run' : 'export')} />
  <Failure error={exporting.error ?? correcting.error} />
  {#if warnings.length > 0}<Findings findings={warnings} />{/if}
  <div class="split">
    <DataTable
      label="Statements"
      rows={statements}
      {columns}
      rowKey={(row) => row.customerId}
      selection="multiple"
      bind:selected
      onselect={(keys) => show(keys.at(-1))}
      onactivate={(row) => show(row.customerId)}
      maxHeight="fill"
      exportable={false}
    />
    <Preview {runId} customerId={shown.customerId} name={shown.name} />
  </div>
{:else}
  <Card>
    <EmptyState
      icon={FileText}
      title="No statements to issue"
      message={listing.isCorrection
        ? 'The corrected readings change nobody’s amounts.'
        : 'None of the customers in this run is a member.'}
    />
  </Card>
{/if}

{#if closing}<CloseDialog {runId} {period} onclose={() => (closing = false)} />{/if}

<style>
  .status {
    flex: 1 1 200px;
  }
  .split {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 5fr) minmax(0, 6fr);
    gap: var(--space-4);
    min-height: 0;
  }
</style>
