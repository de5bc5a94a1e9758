<script lang="ts">
  import { STUDIES } from '../../../core/benchmark/plan.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Button, EmptyState, Page, Tabs } from '../../ui/index.ts';
  import { Draft } from './draft.svelte.ts';
  import { STUDY_TEXTS } from './labels.ts';
  import OwnSolver from './OwnSolver.svelte';
  import StudyPanel from './StudyPanel.svelte';

  const TABS = [
    ...STUDIES.map((id) => ({ id, label: STUDY_TEXTS[id].label })),
    { id: 'own', label: 'Your own solver' },
  ];

  const app = useApp();
  let draft = $state(new Draft(app.format.editable, app.format.parse));

  $effect(() => {
    if (!app.project) draft.source = 'families';
  });
</script>

<Page
  title="Benchmark"
  description="Compare the solvers that decide who trades with whom, on the paper’s test grids or on your own."
>
  <Tabs label="Benchmark" tabs={TABS}>
    {#snippet children(tab)}
      {@const study = STUDIES.find((id) => id === tab)}
      {#if study}
        {#key study}<StudyPanel bind:draft {study} />{/key}
      {:else if app.project}
        <OwnSolver />
      {:else}
        <EmptyState
          title="No project is open"
          message="Open a project to give one of its intervals to Gurobi, CPLEX or SCIP."
        >
          <Button variant="primary" onclick={() => app.navigate('start')}>Go to the start screen</Button>
        </EmptyState>
      {/if}
    {/snippet}
  </Tabs>
</Page>
