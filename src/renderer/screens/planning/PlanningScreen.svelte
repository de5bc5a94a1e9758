<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Button, NoRun, Page, RunPicker, Tabs } from '../../ui/index.ts';
  import Methods from './Methods.svelte';
  import ReportDialog from './ReportDialog.svelte';
  import RunsSideBySide from './RunsSideBySide.svelte';
  import Scenarios from './scenarios/Scenarios.svelte';
  import SeedSpread from './SeedSpread.svelte';
  import FeeStudy from './study/FeeStudy.svelte';

  const TABS = [
    { id: 'study', label: 'Fee study' },
    { id: 'methods', label: 'Other methods' },
    { id: 'scenarios', label: 'Scenarios' },
    { id: 'runs', label: 'Side by side' },
    { id: 'chance', label: 'Chance' },
  ] as const;

  const app = useApp();
  let reporting = $state(false);
</script>

<Page title="Planning" description="Choose the fee, compare methods, and see who wins and who loses.">
  {#snippet actions()}
    {#if app.params.tab === 'methods' || app.params.tab === 'chance'}<RunPicker />{/if}
    <Button icon={FileText} disabled={!app.run} onclick={() => (reporting = true)}>Meeting report…</Button>
  {/snippet}
  <Tabs label="Planning" tabs={TABS}>
    {#snippet children(tab)}
      {#if tab === 'study'}
        <FeeStudy />
      {:else if tab === 'scenarios'}
        <Scenarios />
      {:else if tab === 'runs'}
        <RunsSideBySide />
      {:else if app.runId === undefined}
        <NoRun
          message={tab === 'methods'
            ? 'Once there is a run, this shows who would pay more or less under a flat fee and three other methods.'
            : 'Once there is a run, this measures how far the solver’s seed moves each bill.'}
        />
      {:else}
        {#key app.runId}
          {#if tab === 'methods'}<Methods runId={app.runId} />{:else}<SeedSpread runId={app.runId} />{/if}
        {/key}
      {/if}
    {/snippet}
  </Tabs>
</Page>

{#if reporting && app.runId !== undefined}
  <ReportDialog runId={app.runId} onclose={() => (reporting = false)} />
{/if}
