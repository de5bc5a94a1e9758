<script lang="ts">
  import * as Plot from '@observablehq/plot';
  import type { CallOutput } from '../../../../main/api/contract.ts';
  import { useApp } from '../../../lib/app.svelte.ts';
  import Chart from '../../../ui/Chart.svelte';
  import { Card } from '../../../ui/index.ts';

  const BAND_PX = 110;
  const GAP = 0.22;
  const LABEL_PX = 34;

  let { overview }: { overview: CallOutput<'results.overview'> } = $props();
  const app = useApp();
  const { format } = app;
  const months = $derived(overview.months);
  const sources = $derived([
    ...(months.some(({ ownUseKwh }) => ownUseKwh > 0)
      ? [{ label: 'Own use', key: 'ownUseKwh', colour: 'var(--own)' } as const]
      : []),
    { label: 'From neighbours', key: 'sharedKwh', colour: 'var(--community)' } as const,
    { label: 'From the grid', key: 'gridImportKwh', colour: 'var(--grid)' } as const,
  ]);

  /** A few months keep bars of an ordinary width. */
  const barInset = (width: number): number =>
    Math.max(0, (((width - 80) / months.length - BAND_PX) * (1 - GAP)) / 2);

  /** Many months keep readable labels. */
  function monthAxis(width: number): Plot.ScaleOptions {
    const every = Math.ceil((months.length * LABEL_PX * (months.length > 12 ? 2 : 1)) / width);
    return {
      type: 'band',
      label: null,
      tickSize: 0,
      paddingInner: GAP,
      paddingOuter: GAP / 2,
      ticks: months.filter((_, at) => at % every === 0).map(({ month }) => month),
      tickFormat: (month: string) => format.month(month, months.length > 12 || months.length < 5),
    };
  }

  function energyChart({ width }: { width: number }): Plot.PlotOptions {
    const rows = months.flatMap((month) =>
      sources.map((source) => ({ ...source, month: month.month, kwh: month[source.key] })),
    );
    return {
      marginLeft: 54,
      x: monthAxis(width),
      y: {
        label: 'kWh',
        labelArrow: 'none',
        grid: true,
        ticks: 5,
        tickFormat: (kwh: number) => format.number(kwh),
      },
      color: { type: 'identity' },
      marks: [
        Plot.barY(rows, {
          x: 'month',
          y: 'kwh',
          insetLeft: barInset(width),
          insetRight: barInset(width),
          fill: 'colour',
          tip: true,
          title: (row) => `${format.month(row.month)}\n${row.label}: ${format.energy(row.kwh)}`,
        }),
        Plot.ruleY([0], { stroke: 'var(--border-strong)' }),
      ],
    };
  }

  function moneyChart({ width }: { width: number }): Plot.PlotOptions {
    const title = (row: (typeof months)[number]): string =>
      `${format.month(row.month)}\nCollected: ${format.money(row.collectedCt)}\nUsual fee: ${format.money(row.baselineCt)}\nMembers save: ${format.money(row.savingCt)}`;
    const rows = months.flatMap((month) => [
      { ...month, ct: month.collectedCt, colour: 'var(--fee)' },
      { ...month, ct: month.savingCt, colour: 'var(--gain)' },
    ]);
    return {
      marginLeft: 54,
      fx: monthAxis(width),
      x: { axis: null, padding: 0.08, inset: barInset(width), domain: ['var(--fee)', 'var(--gain)'] },
      y: {
        label: null,
        grid: true,
        ticks: 5,
        tickFormat: (ct: number) => format.money(ct, ct % 100 === 0 ? 0 : 2),
      },
      color: { type: 'identity' },
      marks: [
        Plot.barY(months, {
          fx: 'month',
          x: () => 'var(--fee)',
          y: 'baselineCt',
          fill: 'var(--fee)',
          fillOpacity: 0.25,
        }),
        Plot.barY(rows, { fx: 'month', x: 'colour', y: 'ct', fill: 'colour', tip: true, title }),
      ],
    };
  }
</script>

<div class="columns">
  <Card title="Where the members’ electricity came from">
    <Chart
      label="Members’ electricity by source and month"
      height={210}
      legend={sources}
      options={energyChart}
    />
  </Card>
  <Card title="Grid fees and savings">
    <Chart
      label="Grid fees against the usual fee, and savings, by month"
      height={210}
      legend={[
        { label: 'Fees collected', colour: app.theme.colours.fee },
        { label: 'Usual fee', colour: `${app.theme.colours.fee}40` },
        { label: 'Members save', colour: app.theme.colours.gain },
      ]}
      options={moneyChart}
    />
  </Card>
</div>
