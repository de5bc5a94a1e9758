<script lang="ts">
  import * as Plot from '@observablehq/plot';
  import type { CallOutput } from '../../../../main/api/contract.ts';
  import { call } from '../../../lib/api.ts';
  import { useApp } from '../../../lib/app.svelte.ts';
  import { resource } from '../../../lib/resource.svelte.ts';
  import Chart from '../../../ui/Chart.svelte';
  import { Card, Loaded, Segmented } from '../../../ui/index.ts';

  type Cell = CallOutput<'results.hours'>[number];

  const DAY_MS = 86_400_000;
  const WIDEST_DAY_PX = 140;

  let { runId }: { runId: number } = $props();
  const app = useApp();
  const { format } = app;
  const cells = resource(() => call('results.hours', { runId }), { live: false });

  const MEASURES = [
    { label: 'Shared energy', tone: 'community', of: (cell: Cell) => cell.sharedKwh, text: format.energy },
    {
      label: 'Demand met',
      tone: 'community',
      of: (cell: Cell) => (cell.demandKwh > 0 ? cell.sharedKwh / cell.demandKwh : 0),
      text: format.percent,
    },
    {
      label: 'Fee per kWh',
      tone: 'fee',
      of: (cell: Cell) => (cell.sharedKwh > 0 ? cell.feesCt / cell.sharedKwh : 0),
      text: format.tariff,
    },
  ] as const;
  let chosen = $state(0);
  const measure = $derived(MEASURES[chosen]);
  // The darkest colour starts below the very largest values, which would otherwise wash out the rest.
  const largest = $derived.by(() => {
    const values = (cells.data ?? [])
      .map(measure.of)
      .filter((value) => value > 0)
      .sort((a, b) => a - b);
    return values[Math.floor(values.length * 0.98)] ?? 0;
  });
  const range = $derived([app.theme.colours.sunken, app.theme.colours[measure.tone]]);

  const startOf = (cell: Cell): number => Date.parse(cell.day);
  const dayOf = (ms: number): string => new Date(ms).toISOString().slice(0, 10);

  function heatMap(rows: Cell[], width: number): Plot.PlotOptions {
    const days = [...new Set(rows.map((cell) => cell.day))];
    const byMonth = days.length > 75;
    const candidates = byMonth ? days.filter((day) => day.endsWith('-01')) : days;
    const every = Math.ceil(candidates.length / (width / (byMonth ? 70 : 110)));
    const [from, to] = [startOf(rows[0]), startOf(rows[rows.length - 1]) + DAY_MS];
    const box = {
      x1: startOf,
      x2: (cell: Cell) => startOf(cell) + DAY_MS,
      y1: 'hour',
      y2: (cell: Cell) => cell.hour + 1,
    };
    const title = (cell: Cell): string =>
      `${format.date(cell.day)}, ${cell.hour}:00\n${measure.label}: ${measure.text(measure.of(cell))}`;
    return {
      marginLeft: 44,
      marginTop: 8,
      marginRight: Math.max(12, width - 44 - days.length * WIDEST_DAY_PX),
      x: {
        type: 'linear',
        domain: [from, to],
        label: null,
        tickSize: 0,
        ticks: candidates
          .filter((_, at) => at % every === 0)
          .map((day) => Date.parse(day) + (byMonth ? 15 : 0.5) * DAY_MS)
          .filter((ms) => ms < to),
        tickFormat: (ms: number) =>
          byMonth ? format.month(dayOf(ms).slice(0, 7), days.length > 366) : format.date(dayOf(ms)),
      },
      y: {
        domain: [24, 0],
        label: null,
        ticks: [0, 6, 12, 18, 24],
        tickSize: 0,
        tickFormat: (hour: number) => `${hour}:00`,
      },
      color: { type: 'linear', domain: [0, largest || 1], range, interpolate: 'lab', clamp: true },
      marks: [
        Plot.frame({ fill: range[0] }),
        Plot.rect(
          rows.filter((cell) => cell.sharedKwh > 0),
          { ...box, fill: measure.of, shapeRendering: 'crispEdges' },
        ),
        Plot.tip(rows, Plot.pointer({ ...box, title })),
      ],
    };
  }
</script>

<Card title="Day by day, hour by hour" description="Click an hour to see its flows and trades.">
  {#snippet actions()}
    <Segmented
      label="What the colour shows"
      bind:value={chosen}
      options={MEASURES.map(({ label }, value) => ({ label, value }))}
    />
  {/snippet}
  <Loaded resource={cells}>
    {#snippet children(rows)}
      <Chart
        label="{measure.label} by day and hour"
        height={230}
        ramp={{ colours: range, from: measure.text(0), to: `${measure.text(largest)} or more` }}
        options={({ width }) => heatMap(rows, width)}
        onpick={(cell) =>
          app.navigate('results', { tab: 'flows', interval: String((cell as Cell).interval) })}
      />
    {/snippet}
  </Loaded>
</Card>
