<script lang="ts">
  import { untrack } from 'svelte';
  import GridView from '../../../graph/GridView.svelte';
  import type { GridElement } from '../../../graph/overlay.ts';
  import { call } from '../../../lib/api.ts';
  import { useApp } from '../../../lib/app.svelte.ts';
  import { resource } from '../../../lib/resource.svelte.ts';
  import { type Column, DataTable, Legend, Loaded, Segmented } from '../../../ui/index.ts';
  import { energyColumn } from '../columns.ts';
  import { tradeParams } from '../explain/trail.ts';
  import MapAndPanel from '../MapAndPanel.svelte';
  import type { RunScene } from '../run-scene.ts';
  import { type FlowMode, flowOverlay, type IntervalView, MOST_ARCS, toKw } from './flow-overlay.ts';
  import TimeControls from './TimeControls.svelte';

  type Trade = IntervalView['trades'][number];
  interface CableRow {
    id: string;
    flowKw: number;
    utilisation: number;
    tradedKw: number;
    mismatchKw: number;
    leftKw: number;
  }

  let { scene }: { scene: RunScene } = $props();
  const app = useApp();
  const { format } = app;

  const asked = Number(app.params.interval);
  let interval = $state(
    untrack(() =>
      Number.isInteger(asked) && asked >= 0 && asked < scene.timeline.count ? asked : scene.busiestInterval,
    ),
  );
  let mode = $state<FlowMode>('flow');
  const view = resource(() => call('results.interval', { runId: scene.runId, interval }), { live: false });
  const power = (kw: number): string => format.quantity(kw, 'kW', Math.abs(kw) < 1 ? 2 : 1);
  const overlay = $derived(view.data && flowOverlay(scene, view.data, mode, app.theme.colours, power));

  const cables: CableRow[] = $derived.by(() => {
    const { data } = view;
    if (!data) return [];
    return scene.branches.map(({ id, capacityKwh }, branch) => ({
      id,
      flowKw: toKw(scene, Math.abs(data.physicalKwh[branch])),
      utilisation: Math.abs(data.physicalKwh[branch]) / capacityKwh,
      tradedKw: toKw(scene, Math.abs(data.tradedKwh[branch])),
      mismatchKw: toKw(scene, Math.abs(data.matchingMismatchKwh[branch])),
      leftKw: toKw(scene, Math.abs(data.mismatchKwh[branch])),
    }));
  });

  const powerColumn = (key: Exclude<keyof CableRow, 'id'>, label: string): Column<CableRow> => ({
    key,
    label,
    unit: 'kW',
    digits: 2,
    value: (row) => row[key],
  });
  const cableColumns: Column<CableRow>[] = $derived([
    { key: 'name', label: 'Cable', value: (row) => scene.branchName(row.id) },
    ...(mode === 'flow'
      ? [
          powerColumn('flowKw', 'Flow'),
          {
            key: 'utilisation',
            label: 'Load',
            unit: '%',
            digits: 1,
            value: (row: CableRow) => 100 * row.utilisation,
          },
        ]
      : [
          powerColumn('mismatchKw', 'Mismatch'),
          { ...powerColumn('leftKw', 'Left'), help: 'The mismatch that is left after topping up.' },
        ]),
  ]);
  const tradeColumns: Column<Trade>[] = [
    { key: 'seller', label: 'Seller', value: (trade) => scene.customerName(trade.producerId) },
    { key: 'buyer', label: 'Buyer', value: (trade) => scene.customerName(trade.consumerId) },
    energyColumn<Trade>('kwh', 'Energy', 3),
    {
      key: 'fee',
      label: 'Fee',
      unit: format.tariffUnit,
      value: (trade) => (2 * trade.feeCt) / trade.kwh,
      hidden: true,
    },
  ];

  const NOTES: Record<FlowMode, string> = {
    flow: 'The power that really flows, from everybody’s meter readings.',
    trades: `Click a trade to see the cables behind its fee. The map shows up to ${MOST_ARCS} of them, the largest first.`,
    mismatch:
      'The shared flow that the solver’s own trades leave unexplained. Topping up then adds trades for the rest.',
  };

  function explain(trade: Trade): void {
    // Going back then returns to this interval.
    app.setParams({ interval: String(interval) });
    app.navigate('results', tradeParams(scene, trade));
  }
</script>

{#snippet tooltip({ kind, id }: GridElement)}
  {@const cable = kind === 'branch' && cables.find((row) => row.id === id)}
  {#if cable}
    <p>Flow {power(cable.flowKw)}, {format.percent(cable.utilisation, 1)} of its rating</p>
    <p>Trades {power(cable.tradedKw)}, mismatch {power(cable.mismatchKw)}</p>
  {:else if kind === 'bus'}
    {#each scene.customers as { id: customerId, busId, name }, row (customerId)}
      {#if busId === id}
        {@const kwh = view.data?.netKwh[row] ?? 0}
        <p>{name} {kwh < 0 ? 'feeds in' : 'draws'} {power(toKw(scene, Math.abs(kwh)))}</p>
      {/if}
    {/each}
  {/if}
{/snippet}

<TimeControls {scene} bind:interval loading={view.pending} />
<MapAndPanel panelShare={0.41}>
  {#snippet map()}
    <GridView grid={scene.grid} customers={scene.customers} {overlay} {tooltip} label="Flows and trades">
      {#snippet toolbar()}
        <Segmented
          label="What the map shows"
          bind:value={mode}
          options={[
            { value: 'flow', label: 'Power flow' },
            { value: 'trades', label: 'Trades' },
            { value: 'mismatch', label: 'Mismatch' },
          ]}
        />
      {/snippet}
      {#snippet legend()}
        <Legend
          items={[
            { label: 'Feeds in', colour: 'var(--own)' },
            { label: 'Draws', colour: 'var(--gain)' },
            ...(mode === 'flow'
              ? []
              : [{ label: 'Trade', colour: 'var(--community)', shape: 'line' as const }]),
            ...(mode === 'mismatch'
              ? [{ label: 'Mismatch', colour: 'var(--loss)', shape: 'line' as const }]
              : []),
          ]}
          ramp={mode === 'flow'
            ? {
                colours: app.theme.colours.utilisation,
                from: `Load ${format.percent(0)}`,
                to: format.percent(scene.utilisationScale),
              }
            : undefined}
        />
      {/snippet}
    </GridView>
  {/snippet}
  {#snippet panel()}
    <Loaded resource={view}>
      {#snippet children({ trades })}
        {#if mode === 'trades'}
          <DataTable
            label="Trades of the interval"
            rows={trades}
            columns={tradeColumns}
            rowKey={(trade) => String(trade.position)}
            sort={{ key: 'kwh', descending: true }}
            filter
            maxHeight="fill"
            emptyText="Nothing was traded in this interval."
            onactivate={explain}
          />
        {:else}
          {#key mode}
            <DataTable
              label="Cables in the interval"
              rows={cables}
              columns={cableColumns}
              rowKey={(row) => row.id}
              sort={{ key: mode === 'flow' ? 'flowKw' : 'mismatchKw', descending: true }}
              maxHeight="fill"
              onactivate={({ id }) => app.navigate('results', { tab: 'cables', branch: id })}
            />
          {/key}
        {/if}
      {/snippet}
    </Loaded>
    <p class="muted small">{NOTES[mode]}</p>
  {/snippet}
</MapAndPanel>
