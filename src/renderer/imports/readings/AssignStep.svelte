<script lang="ts">
  import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
  import type { Assignment } from '../../../core/readings/assign.ts';
  import type { MeterKind } from '../../../core/readings/series.ts';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { zoneName } from '../../lib/time-zones.ts';
  import {
    Button,
    Checkbox,
    DataTable,
    Failure,
    Findings,
    Notice,
    type CellEdit,
    type Column,
  } from '../../ui/index.ts';
  import { pickCustomerFile } from './customer-file.ts';
  import type { Preview, ReadingsImport } from './readings-import.svelte.ts';
  import { BUS_HELP, KIND_HELP, KIND_OPTIONS } from './wording.ts';

  type Row = Assignment & Preview['meters'][number];

  let { work, preview }: { work: ReadingsImport; preview: Preview } = $props();
  const app = useApp();
  const { format } = app;
  const project = resource(() => call('customers.get'));
  const customers = $derived(work.proposal.data?.customers ?? []);
  const known = $derived(new Map(customers.map((customer) => [customer.id, customer])));
  const rows: Row[] = $derived(
    work.assignments.map((assignment, at) => ({ ...preview.meters[at], ...assignment })),
  );
  const newcomers = $derived(
    (work.proposal.data?.assignments ?? []).filter(({ customerId }) => !known.has(customerId ?? '')),
  );
  const customerOptions = $derived([
    ...customers.map(({ id, label }) => ({ value: id, label })),
    ...new Map(
      newcomers.map(({ customerId }) => [
        customerId,
        { value: customerId ?? '', label: `New: ${customerId}` },
      ]),
    ).values(),
  ]);
  const unmatched = $derived(rows.filter(({ customerId }) => !known.has(customerId ?? '')));
  const waiting = $derived(
    customers.filter(({ id, hasReadings }) => !hasReadings && !rows.some((row) => row.customerId === id)),
  );
  const withoutBus = $derived(
    new Set(rows.filter((row) => row.customerId && !row.busId).map((row) => row.customerId)).size,
  );
  const conflicts = $derived(rows.filter(({ overlap }) => overlap?.conflicts));
  const repeated = $derived(rows.reduce((sum, { overlap }) => sum + (overlap?.duplicates ?? 0), 0));
  const endsProfiles = $derived(rows.some(({ customerId }) => known.get(customerId ?? '')?.synthetic));

  const busLabels = $derived(new Map(project.data?.buses.map(({ value, label }) => [value, label])));

  const columns: Column<Row>[] = $derived([
    { key: 'meterId', label: 'Meter', value: (row) => row.meterId },
    {
      key: 'customerId',
      label: 'Customer',
      value: (row) => row.customerId,
      edit: { type: 'select', options: customerOptions },
    },
    {
      key: 'name',
      label: 'Name',
      value: (row) => row.name,
      cell: name,
      edit: { type: 'text' },
      canEdit: (row) => row.customerId !== null,
    },
    {
      key: 'busId',
      label: 'Bus',
      help: BUS_HELP,
      value: (row) => row.busId,
      cell: bus,
      edit: { type: 'select', options: project.data?.buses ?? [] },
      canEdit: (row) => row.customerId !== null,
    },
    {
      key: 'kind',
      label: 'Kind',
      help: KIND_HELP,
      value: (row) => (Object.hasOwn(work.kinds, row.id) ? work.kinds[row.id] : row.kind),
      edit: { type: 'select', required: true, options: KIND_OPTIONS },
    },
    { key: 'import', label: 'Taken', unit: 'kWh', digits: 1, value: (row) => row.importKwh, total: 'sum' },
    { key: 'export', label: 'Fed in', unit: 'kWh', digits: 1, value: (row) => row.exportKwh, total: 'sum' },
  ]);

  function edit(edits: CellEdit<Row>[]): void {
    work.assign(
      edits
        .filter(({ key }) => key === 'customerId')
        .map(({ row, value }) => [row.meterId, value as string | null]),
    );
    const owners = new Map(work.assignments.map(({ meterId, customerId }) => [meterId, customerId]));
    for (const { row, key, value } of edits) {
      const customerId = owners.get(row.meterId);
      if (key === 'kind') work.kinds = { ...work.kinds, [row.id]: value as MeterKind };
      else if (key !== 'customerId' && customerId) work.changeOwner(customerId, { [key]: value });
    }
  }

  async function chooseFile(): Promise<void> {
    const path = await pickCustomerFile(app);
    if (path) work.useCustomerFile(path);
  }

  function pairInOrder(): void {
    work.assign(unmatched.slice(0, waiting.length).map(({ meterId }, at) => [meterId, waiting[at].id]));
  }
</script>

{#snippet name(row: Row)}
  {#if row.name}{row.name}{:else if row.customerId}<em class="muted">Type a name</em>{/if}
{/snippet}
{#snippet bus(row: Row)}
  {#if row.busId}
    {busLabels.get(row.busId)}
  {:else if row.customerId}
    <em class="muted">{busLabels.size > 0 ? 'Type to choose a bus' : 'No grid yet'}</em>
  {/if}
{/snippet}

<p class="muted">
  Give each meter a customer, and each customer a bus. Type or paste into the table, or use a file with the
  columns “meter” and “bus”.
</p>
<div class="row">
  <Button icon={FileSpreadsheet} onclick={chooseFile}>Use a customer file…</Button>
  {#if unmatched.length > 0 && waiting.length > 0}
    <Button
      onclick={pairInOrder}
      title="The first new meter goes to the first customer without readings, and so on."
    >
      Pair in order with {format.count(waiting.length, 'customer')} without readings
    </Button>
  {/if}
  {#if work.customerFile}
    <span class="truncate">{work.customerFile.split(/[/\\]/).at(-1)}</span>
    <Button variant="ghost" size="small" onclick={() => work.useCustomerFile(null)}>Remove</Button>
  {/if}
</div>
<Failure error={work.proposal.error} />
<Findings findings={work.proposal.data?.findings ?? []} />

{#if conflicts.length > 0}
  {@const first = conflicts[0].overlap?.firstConflict}
  <Notice tone="warning">
    <p class="conflict">
      The files differ from the stored readings of {format.count(conflicts.length, 'meter')}. For {conflicts[0]
        .id}, that is in
      {format.count(conflicts[0].overlap?.conflicts ?? 0, 'interval')}, first on {format.dateTime(
        first?.atMs ?? 0,
      )}:
      {format.energy(first?.earlierKwh)} is stored, and the file has {format.energy(first?.laterKwh)}.
    </p>
    <Checkbox
      label="Replace the stored readings with these"
      help="Otherwise the stored ones stay."
      bind:checked={work.replace}
    />
  </Notice>
{:else if rows.some(({ overlap }) => overlap)}
  <Notice>
    The readings are added to those that the project has for the same meters.
    {#if repeated > 0}{format.count(repeated, 'reading')} that it has already will count once.{/if}
  </Notice>
{/if}
{#if endsProfiles}<Notice>These readings take the place of their customers’ synthetic profiles.</Notice>{/if}

{#if rows.length > 0}
  <div aria-busy={work.proposal.pending}>
    <DataTable
      label="Meters to import"
      {rows}
      {columns}
      rowKey={(row) => row.meterId}
      onedit={edit}
      maxHeight={300}
      exportable={false}
      filter={rows.length > 30}
    />
  </div>
{/if}
{#if withoutBus > 0}
  <p class="muted small">
    {format.count(withoutBus, 'customer has', 'customers have')} no bus yet. You can set buses later, under Customers
    or Grid.
  </p>
{/if}
{#if preview.otherTimeZone}
  <Checkbox
    label="Count the project’s days in the files’ time zone, {zoneName(preview.otherTimeZone)}"
    help="It is {zoneName(app.timeZone)} now. The readings keep their moments either way."
    bind:checked={work.adoptTimeZone}
  />
{/if}

<style>
  .conflict {
    margin-bottom: var(--space-2);
  }
</style>
