<script lang="ts">
  import Atom from '@lucide/svelte/icons/atom';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { Button, EmptyState, Loaded, Page, Tabs } from '../../ui/index.ts';
  import AccountCard from './AccountCard.svelte';
  import IntervalTrial from './IntervalTrial.svelte';
  import SolverSettings from './SolverSettings.svelte';
  import StudyCard from './StudyCard.svelte';

  const TABS = [
    { id: 'account', label: 'Account and solvers' },
    { id: 'try', label: 'Try on this project' },
  ];

  const app = useApp();
  const account = resource(() => call('dwave.account'), { live: false });
</script>

<Page
  title="D-Wave"
  description="Match trades on a quantum annealer or on D-Wave’s hybrid solver. Nothing else in Fairfeeder needs this, or the internet."
>
  <Tabs label="D-Wave" tabs={TABS}>
    {#snippet children(tab)}
      <Loaded resource={account}>
        {#snippet children(status)}
          {#if tab === 'account'}
            <div class="layout">
              <div class="stack">
                <AccountCard {status} onchange={account.reload} />
                {#if status.tokenSource}<SolverSettings {status} onchange={account.reload} />{/if}
              </div>
              <StudyCard />
            </div>
          {:else if !app.project}
            <EmptyState
              title="No project is open"
              message="Open a project to solve some of its intervals at D-Wave."
            >
              <Button variant="primary" onclick={() => app.navigate('start')}>Go to the start screen</Button>
            </EmptyState>
          {:else if !status.tokenSource}
            <EmptyState
              icon={Atom}
              title="No D-Wave account yet"
              message="Enter an API token to solve intervals of this project at D-Wave."
            >
              <Button variant="primary" onclick={() => app.setParams({ tab: 'account' })}>
                Enter a token
              </Button>
            </EmptyState>
          {:else}
            <IntervalTrial />
          {/if}
        {/snippet}
      </Loaded>
    {/snippet}
  </Tabs>
</Page>

<style>
  .layout {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(260px, 32%);
    align-items: start;
    gap: var(--space-4);
  }

  @media (width < 1050px) {
    .layout {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
