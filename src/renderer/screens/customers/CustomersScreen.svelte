<script lang="ts">
  import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
  import Gauge from '@lucide/svelte/icons/gauge';
  import Plus from '@lucide/svelte/icons/plus';
  import Users from '@lucide/svelte/icons/users';
  import type { Finding } from '../../../core/findings.ts';
  import { pickCustomerFile } from '../../imports/readings/customer-file.ts';
  import { Action } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { startImport } from '../../lib/imports.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { Button, EmptyState, Failure, Findings, Loaded, Notice, Page, Tabs } from '../../ui/index.ts';
  import CustomerTable from './CustomerTable.svelte';
  import MeterTable from './MeterTable.svelte';
  import { unassignedMeters } from './rows.ts';

  const TABS = [
    { id: 'customers', label: 'Customers' },
    { id: 'terms', label: 'Membership and prices' },
    { id: 'meters', label: 'Meters' },
  ] as const;

  const app = useApp();
  const { format } = app;
  const data = resource(() => call('customers.get'));
  const importing = new Action();
  let findings = $state.raw<Finding[]>([]);

  async function importCustomers(): Promise<void> {
    const path = await pickCustomerFile(app);
    if (!path) return;
    const result = await importing.run(() => call('customers.importFile', { path }));
    findings = result?.findings ?? [];
    if (result)
      app.toast(
        result.added === 0
          ? `Updated ${format.count(result.updated, 'customer')}.`
          : `Added ${format.count(result.added, 'customer')} and updated ${format.number(result.updated)}.`,
      );
  }

  async function add(): Promise<void> {
    const ids = await app.attempt(() => call('customers.edit', { added: [{}] }));
    if (ids) app.setParams({ tab: 'customers', customer: ids[0] });
  }
</script>

{#snippet buttons(first: boolean)}
  <Button icon={Gauge} variant={first ? 'primary' : 'secondary'} onclick={() => startImport(app, 'readings')}>
    Import readings…
  </Button>
  <Button icon={FileSpreadsheet} busy={importing.pending} onclick={importCustomers}>Import customers…</Button>
  <Button icon={Plus} onclick={add}>Add a customer</Button>
{/snippet}

<Page title="Customers">
  {#snippet actions()}
    {#if data.data && data.data.customers.length + data.data.meters.length > 0}{@render buttons(false)}{/if}
  {/snippet}
  <Failure error={importing.error} />
  <Findings {findings} />
  <Loaded resource={data} isEmpty={({ customers, meters }) => customers.length + meters.length === 0}>
    {#snippet empty()}
      <EmptyState
        icon={Users}
        title="No customers yet"
        message="Import meter readings or a list of customers. If there are no meters yet, add customers and give them synthetic profiles."
      >
        {@render buttons(true)}
      </EmptyState>
    {/snippet}
    {#snippet children(loaded)}
      {@const unassigned = unassignedMeters(loaded).length}
      {#if unassigned > 0}
        <Notice tone="warning">
          {format.count(unassigned, 'meter belongs', 'meters belong')} to no customer. A settlement needs an owner
          for each.
          {#snippet actions()}
            {#if app.params.tab !== 'meters'}<Button
                size="small"
                onclick={() => app.setParams({ tab: 'meters' })}
              >
                Assign meters
              </Button>{/if}
          {/snippet}
        </Notice>
      {/if}
      {@const unplaced = loaded.customers.filter(({ busId }) => busId === null).length}
      {#if unplaced > 0}
        <Notice>
          {format.count(unplaced, 'customer has', 'customers have')} no bus yet.
          {loaded.buses.length > 0
            ? 'Type or paste buses into the table, or attach customers under Grid.'
            : 'Import or draw a grid first.'}
        </Notice>
      {/if}
      <Tabs label="Customers and meters" tabs={TABS}>
        {#snippet children(tab)}
          {#if tab === 'meters'}
            <MeterTable data={loaded} />
          {:else}
            {#key tab}<CustomerTable data={loaded} terms={tab === 'terms'} />{/key}
          {/if}
        {/snippet}
      </Tabs>
    {/snippet}
  </Loaded>
</Page>
