<script lang="ts">
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import { untrack } from 'svelte';
  import type { FeeStudy } from '../../../../core/planning/fee-study.ts';
  import { countWinners } from '../../../../core/planning/methods/method.ts';
  import type { Settings } from '../../../../core/settlement/settings.ts';
  import { call } from '../../../lib/api.ts';
  import { useApp } from '../../../lib/app.svelte.ts';
  import Chart from '../../../ui/Chart.svelte';
  import type { LegendItem } from '../../../ui/chart/legend.ts';
  import { Button, Card, type Column, DataTable, Notice, Segmented, Stat } from '../../../ui/index.ts';
  import { moneyColumn, nameColumn, tariffColumn } from '../columns.ts';
  import {
    cappedShare,
    curveColour,
    curveName,
    energyChart,
    feesChart,
    rateText,
    type Spot,
    type StudyView,
    tariffsChart,
  } from './charts.ts';

  const MOST_TARIFF_LINES = 40;
  /** Calibration lands this close to its target. */
  const REACHED = 1e-6;

  let { study, settings, onchoose }: { study: FeeStudy; settings: Settings; onchoose(): unknown } = $props();
  const app = useApp();
  const { format } = app;

  /** The rate in use, or else the first that reaches the target. */
  function startingPlace(): { curve: number; step: number } {
    const curve = Math.max(
      0,
      study.curves.findIndex(({ alpha }) => alpha === settings.alpha),
    );
    const { points } = study.curves[curve];
    const step = points.findIndex(({ rho, recovery }) =>
      settings.rho === null ? (recovery ?? 0) >= settings.recoveryTarget - REACHED : rho >= settings.rho,
    );
    return { curve, step: step < 0 ? points.length - 1 : step };
  }

  let { curve, step } = $state(untrack(startingPlace));
  let highlighted = $state<string[]>([]);
  const { alpha, points, sampledShare } = $derived(study.curves[curve]);
  const point = $derived(points[Math.min(step, points.length - 1)]);
  const inUse = $derived(settings.rho === point.rho && settings.alpha === alpha);
  const best = $derived(Math.max(...points.map(({ recovery }) => recovery ?? 0)));
  const losers = $derived(countWinners(point.savingsCt).losers);
  const colours = $derived(app.theme.colours);
  const view: StudyView = $derived({
    study,
    curve,
    rho: point.rho,
    recoveryTarget: settings.recoveryTarget,
    format,
    colours,
  });

  function legendOf(solid: string, dashed: string | null): LegendItem[] {
    const several = study.curves.length > 1;
    const colour = several ? colours.muted : curveColour(0, colours);
    const curves = study.curves.map((own, at) => ({
      label: curveName(own, format),
      colour: curveColour(at, colours),
    }));
    return [
      ...(several ? curves : []),
      { label: solid, colour, shape: 'line' },
      ...(dashed ? [{ label: dashed, colour, shape: 'dashed' as const }] : []),
    ];
  }

  function chooseCurve(next: number, rho = point.rho): void {
    const distances = study.curves[next].points.map((other) => Math.abs(other.rho - rho));
    [curve, step] = [next, distances.indexOf(Math.min(...distances))];
  }

  function adopt(): Promise<void> {
    const before = { rho: settings.rho, alpha: settings.alpha };
    const message = `The fee rate is now ${rateText(point.rho, format)}. Settle again to get its bills.`;
    return app.attempt(async () => {
      await call('settings.update', { rho: point.rho, alpha });
      app.toast(message, { label: 'Undo', run: () => app.attempt(() => call('settings.update', before)) });
    });
  }

  function pick(spot: Spot): void {
    chooseCurve(spot.curve, spot.point.rho);
    if (!inUse) void adopt();
  }

  const rows = $derived(
    study.members.map((member, at) => ({
      ...member,
      buyingCt: point.buyingTariffsCt[at],
      sellingCt: point.sellingTariffsCt[at],
      savingCt: point.savingsCt[at],
    })),
  );
  const columns: Column<(typeof rows)[number]>[] = [
    nameColumn('Member'),
    tariffColumn(format, 'Buys at', ({ buyingCt }) => buyingCt),
    tariffColumn(format, 'Sells at', ({ sellingCt }) => sellingCt),
    moneyColumn(format, 'Saving', ({ savingCt }) => savingCt),
  ];
</script>

<Card>
  <div class="row">
    <label class="slider">
      <span class="number">Fee rate <strong>{rateText(point.rho, format)}</strong></span>
      <input
        type="range"
        min="0"
        max={points.length - 1}
        aria-label="Fee rate"
        aria-valuetext={rateText(point.rho, format)}
        bind:value={step}
      />
    </label>
    {#if study.curves.length > 1}
      <Segmented
        label="Curve"
        value={String(curve)}
        options={study.curves.map((own, at) => ({ value: String(at), label: curveName(own, format) }))}
        onchange={(at) => chooseCurve(Number(at))}
      />
    {/if}
    <Button variant={inUse ? 'ghost' : 'primary'} onclick={() => inUse || adopt()} aria-disabled={inUse}>
      {inUse ? 'Rate in use' : 'Use this rate'}
    </Button>
    <Button icon={SlidersHorizontal} label="Curves and range" onclick={onchoose} />
  </div>
  <div class="columns figures">
    <Stat
      plain
      tone="grid"
      label="Operator collects"
      value={format.money(point.totalFeesCt)}
      hint="{format.percent(point.recovery, 1)} of the usual fee"
    />
    <Stat
      plain
      tone="fee"
      label="From trades"
      value={format.money(point.tradeFeesCt)}
      hint="{format.tariff(point.tradeFeesCt / point.sharedKwh || 0)} on average"
    />
    <Stat
      plain
      tone="community"
      label="Demand met by trades"
      value={format.percent(point.sharedKwh / point.demandKwh, 1)}
      hint={format.energy(point.sharedKwh)}
    />
    <Stat
      plain
      tone="fee"
      label="Billed at the cap"
      value={settings.feeCapCt === null ? 'No cap' : format.percent(cappedShare(point), 1)}
      hint={settings.feeCapCt === null ? undefined : `${format.energy(point.cappedKwh)} of the shared`}
    />
    <Stat
      plain
      tone="loss"
      label="Lose by joining"
      value={format.number(losers)}
      hint="of {format.count(rows.length, 'member')}"
    />
  </div>
  {#if study.curves.length > 1}
    <p class="muted small">
      α is the weight of following the flow: the higher it is, the more is traded in spite of the fee.
    </p>
  {/if}
  {#if sampledShare < 1}
    <Notice tone="note">
      This curve is an estimate from {format.percent(sampledShare)} of the period, since each rate has its own trades.
    </Notice>
  {/if}
  {#if best < settings.recoveryTarget - REACHED}
    <Notice tone="warning">
      No rate on this curve reaches the target of {format.percent(settings.recoveryTarget)}. The highest is {format.percent(
        best,
        1,
      )}.
    </Notice>
  {/if}
</Card>

<div class="columns panels">
  <Card
    title="Does the grid operator get its money?"
    description="Against the usual fee: what the shareable energy pays as ordinary supply."
  >
    <Chart
      label="Fees against the usual fee"
      height={220}
      legend={legendOf('In all', 'From trades')}
      options={() => feesChart(view)}
      onpick={pick}
    />
  </Card>
  <Card title="How much is traded?" description="As a part of the members’ demand.">
    <Chart
      label="Demand met by trades"
      height={220}
      legend={legendOf('Traded', settings.feeCapCt === null ? null : 'At the cap')}
      options={() => energyChart(view)}
      onpick={pick}
    />
  </Card>
  <Card
    title="Each member’s effective tariff"
    description="Community and supplier together. {rows.length > MOST_TARIFF_LINES
      ? 'Not all members are drawn. '
      : ''}Select one in the table to follow it."
  >
    <Chart
      label="Effective tariffs"
      height={330}
      legend={[
        { label: 'Buys at', colour: colours.gain, shape: 'line' },
        { label: 'Sells at', colour: colours.own, shape: 'line' },
      ]}
      options={() => tariffsChart(view, highlighted[0], MOST_TARIFF_LINES)}
      onpick={pick}
    />
  </Card>
  <Card title="Members at a fee rate of {rateText(point.rho, format)}">
    <DataTable
      label="Tariffs at this rate"
      {rows}
      {columns}
      rowKey={({ id }) => id}
      selection="single"
      bind:selected={highlighted}
      maxHeight={330}
      exportable
    />
  </Card>
</div>

<style>
  .slider {
    display: flex;
    flex: 1 1 280px;
    align-items: center;
    gap: var(--space-3);
    margin-right: var(--space-3);
  }
  .slider span {
    min-width: 8.5em;
  }
  .slider input {
    flex: 1;
    min-width: 0;
  }
  .figures {
    --column-width: 140px;
  }
  .panels {
    --column-width: max(400px, 40%);
  }
</style>
