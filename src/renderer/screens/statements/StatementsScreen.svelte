<script lang="ts">
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { Loaded, NoRun, Page, RunPicker, Tabs } from '../../ui/index.ts';
  import Accounts from './Accounts.svelte';
  import BillingDetails from './BillingDetails.svelte';
  import Periods from './Periods.svelte';
  import StatementList from './StatementList.svelte';

  const TABS = [
    { id: 'statements', label: 'Statements' },
    { id: 'accounts', label: 'For the treasurer' },
    { id: 'periods', label: 'Periods' },
    { id: 'details', label: 'Billing details' },
  ] as const;

  const app = useApp();
  const listing = resource(() =>
    app.runId === undefined ? undefined : call('statements.list', { runId: app.runId }),
  );
  const openTab = $derived(app.params.tab ?? 'statements');
</script>

<Page title="Statements" fill>
  {#snippet actions()}
    {#if openTab === 'statements' || openTab === 'accounts'}<RunPicker />{/if}
  {/snippet}
  <Tabs label="Statements" tabs={TABS} fill>
    {#snippet children(tab)}
      <div class="panel stack" class:scrolls={tab !== 'statements'}>
        {#if tab === 'periods'}
          <Periods />
        {:else if tab === 'details'}
          <BillingDetails />
        {:else}
          <Loaded resource={listing}>
            {#snippet children(data)}
              {#if tab === 'accounts'}
                <Accounts listing={data} />
              {:else}
                {#key data.runId}<StatementList listing={data} />{/key}
              {/if}
            {/snippet}
            {#snippet empty()}
              <NoRun
                message="After a run, every member has a statement here that you can check and export as a PDF."
              />
            {/snippet}
          </Loaded>
        {/if}
      </div>
    {/snippet}
  </Tabs>
</Page>

<style>
  .panel {
    flex: 1;
    min-height: 0;
  }
  .scrolls {
    position: relative;
    overflow-y: auto;
  }
  .scrolls > :global(*),
  .scrolls > :global(.loaded > *) {
    flex: none;
  }
</style>
