<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import * as Plot from '@observablehq/plot';
  import type { Snippet } from 'svelte';
  import { clockOf, DAY_MS, dayText } from '../../../core/readings/clock.ts';
  import type { DaySummary, PowerPoint } from '../../../core/readings/days.ts';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import Chart from '../../ui/Chart.svelte';
  import { Button, Loaded, Segmented } from '../../ui/index.ts';

  interface Props {
    meterIds: string[];
    /** Of an import under way; without it, the project's meters. */
    importId?: number;
    gross: boolean;
    height?: number;
    /** The first day of the week to show, or `null` for the whole period. */
    week?: string | null;
    /** Controls to show before the curve's own. */
    controls?: Snippet;
    /** More to show of the same days. */
    below?: Snippet<[DaySummary[]]>;
  }

  const WEEK = 7;

  let { meterIds, importId, gross, height = 180, week = $bindable(null), controls, below }: Props = $props();
  const app = useApp();
  const { format } = app;
  const days = resource(() => call('meters.days', { meterIds, importId }));
  const count = $derived(days.data?.length ?? 0);
  /** The index of the first day shown interval by interval, or -1. */
  const first = $derived.by(() => {
    if (week === null && count > WEEK) return -1;
    const at = days.data?.findIndex(({ day }) => day === week) ?? 0;
    return Math.max(0, Math.min(at, count - WEEK));
  });
  const from = $derived(days.data?.[first]?.day);
  const shownDays = $derived(Math.min(WEEK, count));
  const curve = resource(() =>
    from ? call('meters.curve', { meterIds, importId, from, days: shownDays }) : undefined,
  );
  const names = $derived(gross ? ['Consumption', 'Generation'] : ['Taken from the grid', 'Fed in']);
  const legend = $derived([
    { label: names[0], colour: app.theme.colours.grid },
    { label: names[1], colour: app.theme.colours.own },
  ]);

  /** `fromMs` and `untilMs` are wall times, so that the axis shows the project's clock. */
  interface Bar {
    fromMs: number;
    untilMs: number;
    title: string;
    inward: number | null;
    outward: number | null;
  }

  function dayBar({ day, importKwh, exportKwh, intervals, missing }: DaySummary): Bar {
    const [inward, outward] = missing < intervals ? [importKwh, exportKwh] : [null, null];
    return {
      fromMs: Date.parse(day),
      untilMs: Date.parse(day) + DAY_MS,
      title: format.date(day),
      inward,
      outward,
    };
  }

  function intervalBar({ startMs, endMs, importKw, exportKw }: PowerPoint): Bar {
    const fromMs = clockOf(app.timeZone ?? 'UTC').wallMs(startMs);
    return {
      fromMs,
      untilMs: fromMs + endMs - startMs,
      title: format.dateTime(startMs),
      inward: importKw,
      outward: exportKw,
    };
  }

  function plot(bars: Bar[], unit: string, width: number): Plot.PlotOptions {
    const span = {
      x1: 'fromMs',
      x2: 'untilMs',
      shapeRendering: 'crispEdges',
      inset: bars.length < 60 ? 1 : 0,
    };
    const tip = ({ title, inward, outward }: Bar): string =>
      inward === null
        ? `${title}\nNo reading`
        : `${title}\n${names[0]}: ${format.quantity(inward, unit, 2)}\n${names[1]}: ${format.quantity(outward, unit, 2)}`;
    const tickLabel = new Intl.DateTimeFormat(format.locale, {
      timeZone: 'UTC',
      ...(bars.length > 120 && unit === 'kWh'
        ? { month: 'short', year: 'numeric' }
        : { month: 'short', day: 'numeric' }),
    });
    return {
      marginLeft: 44,
      x: {
        type: 'utc',
        label: null,
        ticks: unit === 'kW' ? 'day' : Math.min(width / 110, bars.length / (bars.length > 120 ? 31 : 1)),
        tickFormat: (at: Date) => tickLabel.format(at),
      },
      y: {
        label: unit === 'kW' ? 'kW' : 'kWh a day',
        labelArrow: false,
        grid: true,
        ticks: 4,
        nice: true,
        tickFormat: (value: number) => format.number(Math.abs(value)),
      },
      marks: [
        Plot.rectX(
          bars.filter(({ inward }) => inward === null),
          { ...span, fill: 'var(--error)', fillOpacity: 0.15 },
        ),
        Plot.rectY(bars, { ...span, y1: 0, y2: 'inward', fill: 'var(--grid)' }),
        Plot.rectY(bars, {
          ...span,
          y1: 0,
          y2: ({ outward }: Bar) => outward && -outward,
          fill: 'var(--own)',
        }),
        Plot.ruleY([0], { stroke: 'var(--border-strong)' }),
        Plot.tip(
          bars,
          Plot.pointerX({
            x: (bar: Bar) => (bar.fromMs + bar.untilMs) / 2,
            y: (bar: Bar) => bar.inward ?? 0,
            title: tip,
          }),
        ),
      ],
    };
  }

  function move(by: number): void {
    week = days.data?.[Math.max(0, Math.min(count - 1, first + by))].day ?? null;
  }
</script>

<Loaded resource={days}>
  {#snippet children(data)}
    {#if controls || count > WEEK}{@render toolbar(data)}{/if}
    {#if first < 0}
      <Chart
        label="Energy by day"
        {height}
        {legend}
        options={({ width }) => plot(data.map(dayBar), 'kWh', width)}
        onpick={(bar) => (week = dayText((bar as Bar).fromMs / DAY_MS))}
      />
    {:else}
      <Chart
        label="Load curve"
        {height}
        {legend}
        options={({ width }) => plot((curve.data ?? []).map(intervalBar), 'kW', width)}
      />
    {/if}
    {@render below?.(data)}
  {/snippet}
</Loaded>

{#snippet toolbar(data: DaySummary[])}
  <div class="row">
    {@render controls?.()}
    {#if count > WEEK}
      <Segmented
        label="Span of the curve"
        value={first >= 0}
        options={[
          { value: false, label: 'All days' },
          { value: true, label: 'Week' },
        ]}
        onchange={(byWeek) => (week = byWeek ? data[0].day : null)}
      />
      {#if from}
        <Button
          variant="ghost"
          size="small"
          icon={ChevronLeft}
          label="Week before"
          disabled={first === 0}
          onclick={() => move(-WEEK)}
        />
        <Button
          variant="ghost"
          size="small"
          icon={ChevronRight}
          label="Week after"
          disabled={first + WEEK >= count}
          onclick={() => move(WEEK)}
        />
        <span class="muted small">{format.dateRange(from, data[first + WEEK - 1].day)}</span>
      {/if}
    {/if}
  </div>
{/snippet}
