<script lang="ts">
  import type { Report } from '../../../core/benchmark/report.ts';
  import { parameterOf } from '../../../core/matching/parameters.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import Chart from '../../ui/Chart.svelte';
  import { Card, Segmented } from '../../ui/index.ts';
  import {
    distinct,
    errorChart,
    limitChart,
    solvedChart,
    speedChart,
    sweepChart,
    sweepMap,
    type SweepMeasure,
  } from './charts.ts';
  import { solverLabel, solverLook } from './labels.ts';

  const MEASURES: { value: SweepMeasure; label: string }[] = [
    { value: 'time', label: 'Time to 5%' },
    { value: 'error', label: 'Error' },
  ];
  const QUARTILES = 'A dot is the median over the problems, and its line spans the middle half.';

  let { report }: { report: Report } = $props();
  const app = useApp();
  const { plan, summaries, growth } = $derived(report);
  const families = $derived([...Map.groupBy(summaries, ({ family }) => family)]);
  const axes = $derived(plan.sweep.map(({ name }) => parameterOf(plan.solvers[0], name)));
  // The annealer seldom comes within 5%, so the paper shows its error instead.
  let measure = $derived<SweepMeasure>(plan.solvers[0] === 'dwave-qpu' ? 'error' : 'time');
  const legend = $derived(
    distinct(summaries.map(({ solver }) => solver)).map((solver) => ({
      label: solverLabel(solver) + growthOf(solver),
      colour: solverLook(solver, app.theme.colours).colour,
    })),
  );

  function growthOf(solver: string): string {
    if (!(solver in growth)) return '';
    const { base, rSquared } = growth[solver];
    return `: ${app.format.number(base, 3)}ⁿ, R² ${app.format.number(rSquared, 2)}`;
  }
</script>

{#if plan.study === 'quality'}
  <div class="columns" style:--column-width="440px">
    <Card title="Distance from the best known" description="Lower is better. {QUARTILES}">
      <Chart
        label="Distance from the best known"
        {legend}
        options={({ colours }) => errorChart(summaries, colours)}
      />
    </Card>
    <Card
      title="Problems solved to within 5%"
      description="Higher is better. The pale bar is the number of problems that the solver was given."
    >
      <Chart
        label="Problems solved to within 5%"
        {legend}
        options={({ colours }) => solvedChart(summaries, colours)}
      />
    </Card>
  </div>
{:else if plan.study === 'speed'}
  <Card
    title="Time to come within 5%"
    description="With 99% certainty; lower is better. {QUARTILES} A dashed line is the fitted growth with n possible trades. A solver has no dot where it came within 5% fewer than ten times."
  >
    <Chart
      label="Time to come within 5%"
      height={320}
      {legend}
      options={({ colours }) => speedChart(report, colours)}
    />
  </Card>
{:else if plan.study === 'limits'}
  <div class="columns" style:--column-width="400px">
    {#each families as [family, rows] (family)}
      <Card title={family} description="Lower is better. {QUARTILES}">
        <Chart
          label="Error against time limit, {family}"
          {legend}
          options={({ colours }) => limitChart(rows, colours)}
        />
      </Card>
    {/each}
  </div>
{:else}
  <div class="row">
    <Segmented label="Show" options={MEASURES} bind:value={measure} />
    <p class="muted small">
      {#if axes.length > 1}
        {measure === 'time' ? 'The median time' : 'The error of an average run'}; a stronger colour is better.
      {:else if measure === 'time'}
        Lower is better. {QUARTILES}
      {:else}
        The solid line is the best run, and the dotted line an average one.
      {/if}
      {#if measure === 'time'}A gap means that too few runs came within 5% in the time given.{/if}
    </p>
  </div>
  <div class="columns" style:--column-width="400px">
    {#each families as [family, rows] (family)}
      <Card title="{solverLabel(plan.solvers[0])} on {family}">
        <Chart
          label="Sweep of {solverLabel(plan.solvers[0])} on {family}"
          options={({ colours }) =>
            axes.length > 1
              ? sweepMap(rows, axes, measure, colours)
              : sweepChart(rows, axes[0], measure, colours)}
        />
      </Card>
    {/each}
  </div>
{/if}
