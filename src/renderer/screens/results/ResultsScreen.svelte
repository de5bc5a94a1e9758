<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { Button, Loaded, NoRun, Page, RunPicker, Tabs } from '../../ui/index.ts';
  import CablesTab from './CablesTab.svelte';
  import CustomersTab from './CustomersTab.svelte';
  import ExplainTab from './explain/ExplainTab.svelte';
  import FlowsTab from './flows/FlowsTab.svelte';
  import OverviewTab from './overview/OverviewTab.svelte';
  import { toRunScene } from './run-scene.ts';

  const TABS = [
    { id: 'overview', label: 'Overview' },
    { id: 'customers', label: 'Customers' },
    { id: 'flows', label: 'Flows and trades' },
    { id: 'cables', label: 'Cables' },
    { id: 'explain', label: 'Explain a fee' },
  ] as const;

  const app = useApp();
  const scene = resource(() =>
    app.runId === undefined ? undefined : call('results.scene', { runId: app.runId }).then(toRunScene),
  );
  const fill = $derived(
    scene.data !== undefined && ['flows', 'cables', 'explain'].includes(app.params.tab ?? ''),
  );
</script>

<Page title="Results" {fill}>
  {#snippet actions()}
    <RunPicker />
    {#if app.run?.scenarioId === null}
      <Button icon={FileText} onclick={() => app.navigate('statements')}>Statements</Button>
    {/if}
  {/snippet}
  <Loaded resource={scene}>
    {#snippet empty()}
      <NoRun
        message="Settle a period to see what was shared, what everybody pays, and the cables behind each fee."
      />
    {/snippet}
    {#snippet children(scene)}
      <Tabs label="Results" tabs={TABS} {fill}>
        {#snippet children(tab)}
          {#key scene.runId}
            {#if tab === 'overview'}<OverviewTab {scene} />
            {:else if tab === 'customers'}<CustomersTab {scene} />
            {:else if tab === 'flows'}<FlowsTab {scene} />
            {:else if tab === 'cables'}<CablesTab {scene} />
            {:else}<ExplainTab {scene} />{/if}
          {/key}
        {/snippet}
      </Tabs>
    {/snippet}
  </Loaded>
</Page>
