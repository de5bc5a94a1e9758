<script lang="ts">
  import { FAMILIES, SEEDS_PER_FAMILY } from '../../../core/benchmark/families.ts';
  import { MOST_PROJECT_INTERVALS, type Study, takesPart } from '../../../core/benchmark/plan.ts';
  import { SOLVER_PARAMETERS, SOLVERS } from '../../../core/matching/parameters.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { NumberField, SelectField, TextField } from '../../ui/index.ts';
  import Choices from './Choices.svelte';
  import type { Draft } from './draft.svelte.ts';
  import { solverLabel } from './labels.ts';

  let { draft = $bindable(), study }: { draft: Draft; study: Study } = $props();
  const app = useApp();

  const families = FAMILIES.map((value) => ({ value, label: value }));
  const solvers = $derived(
    SOLVERS.filter((solver) => takesPart(solver, study)).map((value) => ({
      value,
      label: solverLabel(value),
    })),
  );
  const parameters = $derived(
    SOLVER_PARAMETERS[draft.sweptSolver].map(({ name, label }) => ({ value: name, label })),
  );
  const sources = $derived([
    { value: 'families' as const, label: 'The paper’s test grids' },
    ...(app.project ? [{ value: 'project' as const, label: 'Intervals of this project' }] : []),
  ]);
  const sizes = $derived([
    { value: 'quick' as const, label: 'Quick' },
    { value: 'full' as const, label: 'As in the paper (hours)' },
    ...(draft.size === 'own' ? [{ value: 'own' as const, label: 'My own' }] : []),
  ]);
</script>

<div class="fields">
  <SelectField label="Problems" bind:value={draft.source} options={sources} />
  <SelectField
    label="Size"
    value={draft.size}
    options={sizes}
    onchange={(size) => size !== 'own' && draft.resize(size)}
  />
  {#if draft.source === 'project'}
    <NumberField
      label="Intervals"
      bind:value={draft.intervals}
      integer
      min={1}
      max={MOST_PROJECT_INTERVALS}
    />
  {:else}
    <NumberField label="Problems per grid" bind:value={draft.seeds} integer min={1} max={SEEDS_PER_FAMILY} />
  {/if}
  <NumberField
    label="Share of the paper’s time"
    unit="%"
    scale={100}
    above={0}
    bind:value={draft.timeShare}
  />
</div>

{#if draft.source === 'families'}
  {#if study === 'sweep'}
    <Choices label="Test grids, by number of buses" options={families} bind:chosen={draft.sweptFamilies} />
  {:else}
    <Choices label="Test grids, by number of buses" options={families} bind:chosen={draft.families} />
  {/if}
{/if}

{#if study === 'sweep'}
  <div class="fields">
    <SelectField
      label="Solver"
      value={draft.sweptSolver}
      options={solvers}
      onchange={(solver) => draft.sweep(solver)}
    />
    {#each draft.axes as axis, position (position)}
      <div class="stack">
        <SelectField
          label={position === 0 ? 'Vary' : 'And also'}
          value={axis.name}
          options={position === 0 ? parameters : [{ value: '', label: 'Nothing else' }, ...parameters]}
          onchange={(name) => draft.vary(position, name)}
        />
        {#if axis.name}
          <TextField
            label="Values for {parameters.find(({ value }) => value === axis.name)?.label.toLowerCase()}"
            bind:value={axis.text}
            error={draft.valuesOf(axis) ? undefined : 'Enter numbers, with a semicolon between them.'}
          />
        {/if}
      </div>
    {/each}
  </div>
{:else}
  <Choices label="Solvers" options={solvers} bind:chosen={draft.solvers} />
{/if}

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(200px, 1fr));
    align-items: start;
    gap: var(--space-3) var(--space-4);
  }
</style>
