<script lang="ts">
  import * as Plot from '@observablehq/plot';
  import type { DaySummary } from '../../../core/readings/days.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import Chart from '../../ui/Chart.svelte';
  import { Button } from '../../ui/index.ts';

  const MONTH_HEIGHT = 16;
  const LISTED_DAYS = 8;

  let { days, onpick }: { days: DaySummary[]; onpick(day: string): unknown } = $props();
  const app = useApp();
  const { format } = app;

  /** Worst first. The letters tell them apart without colour. */
  const states = $derived.by(() => {
    const { error, warning, grid, border, borderStrong } = app.theme.colours;
    return [
      {
        label: '× Gap',
        letter: '×',
        colour: error,
        applies: (day: DaySummary) => day.missing > 0 || day.intervals === 0,
      },
      { label: '! Spike', letter: '!', colour: warning, applies: (day: DaySummary) => day.spikes > 0 },
      { label: '~ Estimated', letter: '~', colour: grid, applies: (day: DaySummary) => day.estimated > 0 },
      {
        label: 'Synthetic',
        letter: '',
        colour: borderStrong,
        applies: (day: DaySummary) => day.synthetic > 0,
      },
      { label: 'Complete', letter: '', colour: border, applies: () => true },
    ];
  });
  const stateOf = (day: DaySummary): (typeof states)[number] =>
    states.find(({ applies }) => applies(day)) ?? states[0];
  const months = $derived([...new Set(days.map(({ day }) => day.slice(0, 7)))]);
  const flawed = $derived(days.filter((day) => stateOf(day).letter));

  function flaws({ intervals, missing, estimated, spikes, synthetic }: DaySummary): string {
    const found = [
      intervals === 0 && 'no readings',
      missing > 0 && `${format.number(missing)} missing`,
      spikes > 0 && format.count(spikes, 'spike'),
      estimated > 0 && `${format.number(estimated)} estimated`,
      synthetic > 0 && 'synthetic',
    ];
    return found.filter(Boolean).join(', ') || 'complete';
  }

  function options(): Plot.PlotOptions {
    const place = {
      x: ({ day }: DaySummary) => Number(day.slice(8)),
      y: ({ day }: DaySummary) => day.slice(0, 7),
    };
    return {
      marginLeft: 64,
      marginTop: 18,
      marginBottom: 2,
      padding: 0.12,
      x: { axis: 'top', label: null, tickSize: 0, domain: Array.from({ length: 31 }, (_, at) => at + 1) },
      y: {
        type: 'band',
        label: null,
        tickSize: 0,
        domain: months,
        tickFormat: (month: string) => format.month(month),
      },
      color: { type: 'identity' },
      marks: [
        Plot.cell(days, { ...place, rx: 2, fill: (day: DaySummary) => stateOf(day).colour }),
        Plot.text(flawed, {
          ...place,
          text: (day: DaySummary) => stateOf(day).letter,
          fill: 'var(--surface)',
          fontWeight: 700,
        }),
        Plot.tip(
          days,
          Plot.pointer({ ...place, title: (day: DaySummary) => `${format.date(day.day)}: ${flaws(day)}` }),
        ),
      ],
    };
  }
</script>

<h3>Calendar of gaps</h3>
<Chart
  label="Calendar of gaps"
  height={22 + MONTH_HEIGHT * months.length}
  legend={states.filter((state) => state.letter || days.some((day) => stateOf(day) === state))}
  {options}
  onpick={(day) => onpick((day as DaySummary).day)}
/>
{#if flawed.length === 0}
  <p class="muted small">No day has a gap, a spike or an estimate.</p>
{:else}
  <div class="row">
    {#each flawed.slice(0, LISTED_DAYS) as day (day.day)}
      <Button size="small" onclick={() => onpick(day.day)}>{format.date(day.day)}: {flaws(day)}</Button>
    {/each}
    {#if flawed.length > LISTED_DAYS}
      <span class="muted small">and {format.count(flawed.length - LISTED_DAYS, 'more day')}</span>
    {/if}
  </div>
{/if}
