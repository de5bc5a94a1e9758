<script lang="ts">
  import { runName, useApp } from '../lib/app.svelte.ts';
  import Badge from './Badge.svelte';
  import SelectField from './SelectField.svelte';

  const app = useApp();
  const runs = $derived(
    app.run && !app.finishedRuns.includes(app.run) ? [app.run, ...app.finishedRuns] : app.finishedRuns,
  );
  const options = $derived(
    runs.map((run) => ({
      value: run.id,
      label: `${runName(run)} (${run.headline && app.format.period(run.headline.timeline)})`,
    })),
  );
</script>

{#if app.run}
  <div class="row">
    {#if app.run.changed.length > 0}<Badge tone="warning">Inputs have changed</Badge>{/if}
    <div class="picker">
      <SelectField label="Run" hideLabel value={app.run.id} {options} onchange={(id) => app.selectRun(id)} />
    </div>
  </div>
{/if}

<style>
  .picker {
    max-width: 320px;
  }
</style>
