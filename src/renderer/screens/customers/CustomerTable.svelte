<script lang="ts">
  import Eraser from '@lucide/svelte/icons/eraser';
  import ChartSpline from '@lucide/svelte/icons/chart-spline';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { displayName } from '../../../core/customer.ts';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Badge, Button, Card, DataTable, EmptyState, type CellEdit, type NewRow } from '../../ui/index.ts';
  import EraseDialog from '../statements/EraseDialog.svelte';
  import { customerColumns, tableHeight, termColumns, toFields } from './columns.ts';
  import ProfileDialog from './ProfileDialog.svelte';
  import ReadingsCard from './ReadingsCard.svelte';
  import { customerRows, type CustomerData, type CustomerRow } from './rows.ts';

  /** With `terms`, the columns are those of membership and prices. */
  let { data, terms }: { data: CustomerData; terms: boolean } = $props();
  const app = useApp();
  const { format } = app;
  const rows = $derived(customerRows(data, format));
  const wanted = $derived(app.params.customer);
  let selected = $derived(wanted ? [wanted] : []);
  const chosen = $derived(rows.filter(({ id }) => selected.includes(id)));
  const shown = $derived(chosen.length > 0 ? chosen : rows.slice(0, 1));
  const withoutReadings = $derived(rows.filter(({ meters }) => meters.length === 0));
  let erasing = $state(false);
  let profiled = $state.raw<CustomerRow[]>();

  function edit(edits: CellEdit<CustomerRow>[], added: NewRow[]): Promise<unknown> {
    const changes = [...Map.groupBy(edits, ({ row }) => row.id)].map(([id, cells]) => ({
      id,
      fields: toFields(Object.fromEntries(cells.map(({ key, value }) => [key, value]))),
    }));
    return call('customers.edit', { changes, added: added.map(toFields) });
  }

  async function remove(): Promise<void> {
    const ids = chosen.map(({ id }) => id);
    await app.attempt(async () => {
      await call('customers.remove', { ids, withMeters: true });
      app.toast(`Deleted ${format.count(ids.length, 'customer')} with their readings.`, {
        label: 'Undo',
        run: () => app.attempt(() => call('project.undo')),
      });
    });
  }
</script>

{#snippet status(row: CustomerRow)}<Badge tone={row.status.tone}>{row.status.text}</Badge>{/snippet}

<div class="stack">
  {#if terms}
    <p class="muted small">
      “Max buy” and “Min sell” are bids: a trade outside them does not take place. Leave a cell blank for no
      limit, or for the general prices under Settle.
    </p>
  {/if}
  <DataTable
    label={terms ? 'Membership and prices' : 'Customers'}
    {rows}
    columns={terms ? termColumns(format) : customerColumns(data, status)}
    rowKey={(row) => row.id}
    selection="multiple"
    bind:selected
    onedit={edit}
    canAdd
    maxHeight={tableHeight(terms ? 0.65 : 0.39)}
    emptyText="No customers yet. Add one, and paste more rows from a spreadsheet."
  >
    {#snippet toolbar()}
      {#if !terms}
        <Button
          size="small"
          icon={ChartSpline}
          disabled={chosen.length + withoutReadings.length === 0}
          onclick={() => (profiled = chosen.length > 0 ? chosen : withoutReadings)}
        >
          Synthetic profile…
        </Button>
      {/if}
      <Button size="small" icon={Trash} disabled={chosen.length === 0} onclick={remove}>Delete</Button>
      {#if terms}
        <Button size="small" icon={Eraser} onclick={() => (erasing = true)}>Erase personal details…</Button>
      {/if}
    {/snippet}
  </DataTable>

  {#if !terms && shown.length > 0}
    {@const title =
      shown.length > 1 ? `${format.count(shown.length, 'customer')} together` : displayName(shown[0])}
    {@const meters = shown.flatMap((row) => row.meters)}
    {#if meters.length > 0}
      <ReadingsCard {title} {meters} />
    {:else}
      <Card {title}>
        <EmptyState
          title="No readings yet"
          message="Import readings, or plan with a synthetic profile until there are some."
        >
          <Button icon={ChartSpline} onclick={() => (profiled = shown)}>Give a synthetic profile…</Button>
        </EmptyState>
      </Card>
    {/if}
  {/if}
</div>

{#if erasing}
  <EraseDialog
    customerId={chosen.length === 1 ? chosen[0].id : undefined}
    onclose={() => (erasing = false)}
  />
{/if}
{#if profiled}
  <ProfileDialog
    customers={profiled}
    {withoutReadings}
    meters={data.meters}
    onclose={() => (profiled = undefined)}
  />
{/if}
