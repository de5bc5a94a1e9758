<script lang="ts">
  import { useApp } from '../lib/app.svelte.ts';
  import Badge from './Badge.svelte';
  import SelectField from './SelectField.svelte';

  const app = useApp();
  const runs = $derived(
    app.run && !app.finishedRuns.includes(app.run) ? [app.run, ...app.finishedRuns] : app.finishedRuns,
  );
  const options = $derived(
    runs.map(({ id, label, headline }) => ({
      value: id,
      label: `${label || `Run ${id}`} · ${headline ? app.format.period(headline.timeline) : ''}`,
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
