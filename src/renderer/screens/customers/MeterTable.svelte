<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import UserPlus from '@lucide/svelte/icons/user-plus';
  import { displayName } from '../../../core/customer.ts';
  import type { Meter } from '../../../core/readings/series.ts';
  import { KIND_HELP, KIND_OPTIONS } from '../../imports/readings/wording.ts';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Badge, Button, DataTable, Segmented, type CellEdit, type Column } from '../../ui/index.ts';
  import { tableHeight } from './columns.ts';
  import ReadingsCard from './ReadingsCard.svelte';
  import { statusOf, unassignedMeters, type CustomerData } from './rows.ts';

  const GAP_OPTIONS = [
    { value: 'leaveOut', label: 'Leave the customer out' },
    { value: 'fill', label: 'Fill in estimates' },
  ] as const;

  let { data }: { data: CustomerData } = $props();
  const app = useApp();
  const { format } = app;
  const owners = $derived(
    new Map(data.customers.flatMap(({ id, meterIds }) => meterIds.map((meterId) => [meterId, id]))),
  );
  const unassigned = $derived(unassignedMeters(data));
  const wanted = $derived(app.params.meter);
  let selected = $derived(wanted ? [wanted] : []);
  const chosen = $derived(data.meters.filter(({ id }) => selected.includes(id)));
  const shown = $derived(chosen.length > 0 ? chosen : data.meters.slice(0, 1));

  const columns: Column<Meter>[] = $derived([
    { key: 'id', label: 'Meter', value: (meter) => meter.id },
    {
      key: 'customerId',
      label: 'Customer',
      value: (meter) => owners.get(meter.id) ?? null,
      edit: {
        type: 'select',
        options: data.customers.map((customer) => ({ value: customer.id, label: displayName(customer) })),
      },
    },
    {
      key: 'kind',
      label: 'Kind',
      help: KIND_HELP,
      value: (meter) => meter.kind,
      edit: { type: 'select', required: true, options: KIND_OPTIONS },
    },
    {
      key: 'period',
      label: 'Period',
      value: (meter) => new Date(meter.startMs).toISOString(),
      text: (meter) => format.period(meter),
    },
    { key: 'interval', label: 'Interval', unit: 'min', value: (meter) => meter.intervalMinutes },
    {
      key: 'import',
      label: 'Taken',
      unit: 'kWh',
      digits: 0,
      total: 'sum',
      value: (meter) => meter.totalImportKwh,
    },
    {
      key: 'export',
      label: 'Fed in',
      unit: 'kWh',
      digits: 0,
      total: 'sum',
      value: (meter) => meter.totalExportKwh,
    },
    { key: 'status', label: 'Readings', value: (meter) => statusOf([meter], format).text, cell: status },
    { key: 'source', label: 'Source', value: (meter) => meter.source, hidden: true },
  ]);

  function edit(edits: CellEdit<Meter>[]): Promise<unknown> {
    return call(
      'meters.edit',
      edits.map(({ row, key, value }) => ({ meterId: row.id, [key]: value })),
    );
  }

  function addOwners(): Promise<unknown> {
    return app.attempt(() =>
      call('customers.edit', { added: unassigned.map(({ id }) => ({ name: id, meterIds: [id] })) }),
    );
  }
</script>

{#snippet status(meter: Meter)}
  {@const { tone, text } = statusOf([meter], format)}
  <Badge {tone}>{text}</Badge>
{/snippet}

<div class="stack">
  <div class="row">
    <span>Missing readings:</span>
    <Segmented
      label="What a settlement does with missing readings"
      value={data.gaps}
      options={GAP_OPTIONS}
      onchange={(gaps) => app.attempt(() => call('settings.update', { gaps }))}
    />
    <span class="muted small">
      {data.gaps === 'fill'
        ? 'The mean of the four nearest working or weekend days counts, and the statement says so.'
        : 'Nothing is shared or billed for a gap, and the statement says so.'}
    </span>
  </div>
  <DataTable
    label="Meters"
    rows={data.meters}
    {columns}
    rowKey={(meter) => meter.id}
    selection="multiple"
    bind:selected
    onedit={edit}
    maxHeight={tableHeight(0.39)}
    emptyText="No meters yet. Import readings, or give customers synthetic profiles."
  >
    {#snippet toolbar()}
      {#if unassigned.length > 0}
        <Button size="small" icon={UserPlus} onclick={addOwners}>
          Add a customer for each unassigned meter
        </Button>
      {/if}
      <Button
        size="small"
        icon={Trash}
        disabled={chosen.length === 0}
        onclick={() => app.attempt(() => call('meters.remove', { meterIds: chosen.map(({ id }) => id) }))}
      >
        Delete
      </Button>
    {/snippet}
  </DataTable>
  {#if shown.length > 0}
    <ReadingsCard
      title={shown.length > 1 ? `${format.count(shown.length, 'meter')} together` : shown[0].id}
      meters={shown}
    />
  {/if}
</div>
