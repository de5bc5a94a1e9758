<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import GitBranch from '@lucide/svelte/icons/git-branch';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import { call } from '../../../lib/api.ts';
  import { useApp } from '../../../lib/app.svelte.ts';
  import { resource } from '../../../lib/resource.svelte.ts';
  import { Button, Card, EmptyState, Loaded, SelectField } from '../../../ui/index.ts';
  import RunComparison from '../RunComparison.svelte';
  import NameDialog from './NameDialog.svelte';
  import ScenarioEditor from './ScenarioEditor.svelte';

  type Named = { id: string; name: string };

  const app = useApp();
  const scenarios = resource(() => call('scenarios.list'));
  let naming = $state.raw<{ title: string; name: string; save(name: string): Promise<unknown> }>();

  function create(copyOf?: Named): void {
    naming = {
      title: copyOf ? 'Copy the scenario' : 'New scenario',
      name: copyOf ? `Copy of ${copyOf.name}` : '',
      save: async (name) =>
        app.setParams({ scenario: (await call('scenarios.create', { name, copyOf: copyOf?.id })).id }),
    };
  }

  function rename({ id, name }: Named): void {
    naming = {
      title: 'Rename the scenario',
      name,
      save: (newName) => call('scenarios.update', { id, name: newName }),
    };
  }

  async function remove({ id, name }: Named): Promise<void> {
    const message = 'Its runs are deleted with it. The project’s own inputs and runs stay.';
    if (await app.confirm({ title: `Delete “${name}”?`, message, action: 'Delete', danger: true }))
      await app.attempt(() => call('scenarios.remove', { id }));
  }
</script>

<Loaded resource={scenarios}>
  {#snippet children(all)}
    {@const scenario = all.find(({ id }) => id === app.params.scenario) ?? all[all.length - 1]}
    <div class="row">
      <div class="picker">
        <SelectField
          label="Scenario"
          hideLabel
          value={scenario.id}
          options={all.map(({ id, name }) => ({ value: id, label: name }))}
          onchange={(id) => app.setParams({ scenario: id })}
        />
      </div>
      <Button variant="ghost" icon={Pencil} label="Rename the scenario" onclick={() => rename(scenario)} />
      <Button variant="ghost" icon={Copy} label="Copy the scenario" onclick={() => create(scenario)} />
      <Button variant="ghost" icon={Trash2} label="Delete the scenario" onclick={() => remove(scenario)} />
      <div class="last"><Button icon={Plus} onclick={() => create()}>New scenario</Button></div>
    </div>
    {#key scenario.id}
      <ScenarioEditor {scenario} />
      {#if scenario.runId !== null && scenario.parentRunId !== null}
        <RunComparison first={scenario.parentRunId} second={scenario.runId} />
      {/if}
    {/key}
  {/snippet}
  {#snippet empty()}
    <Card>
      <EmptyState
        icon={GitBranch}
        title="What if the school adds solar panels?"
        message="A scenario is a copy of the project that you can change freely: panels, batteries, members, cables and prices. The project itself stays as it is."
      >
        <Button variant="primary" icon={Plus} onclick={() => create()}>New scenario</Button>
      </EmptyState>
    </Card>
  {/snippet}
</Loaded>

{#if naming}<NameDialog {...naming} onclose={() => (naming = undefined)} />{/if}

<style>
  .picker {
    flex: 0 1 380px;
  }
  .last {
    margin-left: auto;
  }
</style>
