<script lang="ts">
  import Columns2 from '@lucide/svelte/icons/columns-2';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Button, Card, EmptyState, SelectField } from '../../ui/index.ts';
  import { runOptions } from './run-options.ts';
  import RunComparison from './RunComparison.svelte';

  const app = useApp();
  const options = $derived(runOptions(app));
  const chosen = (side: 'first' | 'second', fallback: number): number =>
    (options.find(({ value }) => String(value) === app.params[side]) ?? options[fallback]).value;
</script>

{#if options.length < 2}
  <Card>
    <EmptyState
      icon={Columns2}
      title="Two runs are needed"
      message="Settle again with other settings, or settle a scenario. This then shows what differed, and what moved for each member and cable."
    >
      <Button variant="primary" onclick={() => app.setParams({ tab: 'scenarios' })}>Go to Scenarios</Button>
      <Button onclick={() => app.navigate('settle')}>Go to Settle</Button>
    </EmptyState>
  </Card>
{:else}
  {@const [first, second] = [chosen('first', 1), chosen('second', 0)]}
  <div class="columns">
    <SelectField
      label="Before"
      {options}
      value={first}
      onchange={(id) => app.setParams({ first: String(id) })}
    />
    <SelectField
      label="After"
      {options}
      value={second}
      onchange={(id) => app.setParams({ second: String(id) })}
    />
  </div>
  <RunComparison {first} {second} />
{/if}
