<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import type { CallOutput } from '../../../main/api/contract.ts';
  import GridView from '../../graph/GridView.svelte';
  import { type GridOverlay, rampColour } from '../../graph/overlay.ts';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { Button, type Column, DataTable, Legend, Loaded, Stat } from '../../ui/index.ts';
  import { moneyColumn } from './columns.ts';
  import MapAndPanel from './MapAndPanel.svelte';
  import { largestOf, prominence, type RunScene } from './run-scene.ts';

  type Line = CallOutput<'results.lines'>['lines'][number];
  type Payer = CallOutput<'results.payers'>[number];

  let { scene }: { scene: RunScene } = $props();
  const app = useApp();
  const { format } = app;
  const totals = resource(() => call('results.lines', { runId: scene.runId }), { live: false });
  const lines = $derived(totals.data?.lines ?? []);
  const chosen = $derived(lines.find(({ id }) => id === app.params.branch));
  const payers = resource(
    () => chosen && call('results.payers', { runId: scene.runId, branchId: chosen.id }),
    { live: false },
  );
  const choose = (branch?: string): void => app.setParams({ branch });

  const overlay: GridOverlay = $derived.by(() => {
    const { utilisation, fee, accent } = app.theme.colours;
    const mostCt = largestOf(lines, (line) => line.earnedCt);
    const paidAtBus = [
      ...Map.groupBy(chosen ? (payers.data ?? []) : [], ({ customerId }) => scene.busOf(customerId)),
    ].map(([busId, group]) => ({ busId, ct: group.reduce((sum, payer) => sum + payer.earnedCt, 0) }));
    const mostPaidCt = largestOf(paidAtBus, ({ ct }) => ct);
    return {
      branches: new Map(
        lines.map((line) => [
          line.id,
          {
            thickness: prominence(line.earnedCt, mostCt),
            colour: rampColour(utilisation, line.peakUtilisation / scene.utilisationScale),
            label:
              line === chosen || (!chosen && line.earnedCt > mostCt / 10)
                ? format.money(line.earnedCt, mostCt > 5000 ? 0 : 2)
                : undefined,
            halo: line === chosen ? accent : undefined,
          },
        ]),
      ),
      buses: new Map(
        paidAtBus.map(({ busId, ct }) => [busId, { colour: fee, size: Math.abs(ct) / mostPaidCt }]),
      ),
    };
  });

  const lineColumns: Column<Line>[] = $derived([
    { key: 'name', label: 'Cable', value: (line) => scene.branchName(line.id) },
    moneyColumn<Line>(format, 'earnedCt', 'Earned'),
    { ...moneyColumn<Line>(format, 'lineFeeCt', 'Before the cap'), hidden: true },
    { key: 'peakKw', label: 'Peak', unit: 'kW', digits: 1, value: (line) => line.peakKw },
    {
      key: 'peakUtilisation',
      label: 'Load',
      unit: '%',
      digits: 0,
      help: 'The peak, as a share of the rating.',
      value: (line) => 100 * line.peakUtilisation,
    },
    {
      key: 'peakAt',
      label: 'Time of the peak',
      value: (line) => format.dateTime(line.peakAtMs),
      hidden: true,
    },
    {
      key: 'overloadedIntervals',
      label: 'Overloaded intervals',
      value: (line) => line.overloadedIntervals,
      hidden: true,
    },
  ]);
  const payerColumns: Column<Payer>[] = $derived([
    { key: 'name', label: 'Customer', value: (payer) => scene.customerName(payer.customerId) },
    moneyColumn<Payer>(format, 'earnedCt', 'Paid'),
    {
      key: 'share',
      label: 'Share',
      unit: '%',
      digits: 1,
      total: 'sum',
      value: (payer) => (chosen?.earnedCt ? (100 * payer.earnedCt) / chosen.earnedCt : null),
    },
  ]);
</script>

<Loaded resource={totals}>
  {#snippet children({ gridFeesCt })}
    {@const baseFeesCt = gridFeesCt - lines.reduce((sum, line) => sum + line.earnedCt, 0)}
    <MapAndPanel panelShare={0.48}>
      {#snippet map()}
        <GridView
          grid={scene.grid}
          customers={scene.customers}
          {overlay}
          label="What each cable earned"
          onpick={({ element }) => choose(element?.kind === 'branch' ? element.id : undefined)}
        >
          {#snippet toolbar()}<span class="muted small">Thicker cables earned more.</span>{/snippet}
          {#snippet legend()}
            <Legend
              items={chosen ? [{ label: 'Paid for this cable', colour: 'var(--fee)' }] : []}
              ramp={{
                colours: app.theme.colours.utilisation,
                from: `Peak load ${format.percent(0)}`,
                to: format.percent(scene.utilisationScale),
              }}
            />
          {/snippet}
        </GridView>
      {/snippet}
      {#snippet panel()}
        {#if chosen}
          <div class="row">
            <Button variant="ghost" icon={ArrowLeft} label="All cables" onclick={() => choose()} />
            <h2 class="truncate">Who paid for {scene.branchName(chosen.id)}</h2>
          </div>
          <div class="figures">
            <Stat
              label="Earned"
              tone="fee"
              value={format.money(chosen.earnedCt)}
              hint="{format.money(chosen.lineFeeCt)} before the cap"
            />
            <Stat
              label="Peak load"
              value={format.percent(chosen.peakUtilisation)}
              hint="{format.quantity(chosen.peakKw, 'kW', 1)}, {format.dateTime(chosen.peakAtMs)}"
            />
          </div>
          <Loaded resource={payers}>
            {#snippet children(rows)}
              <DataTable
                label="Who paid for {scene.branchName(chosen.id)}"
                {rows}
                columns={payerColumns}
                rowKey={(payer) => payer.customerId}
                maxHeight="fill"
                emptyText="No trade paid for this cable."
                onactivate={({ customerId }) =>
                  app.navigate('results', { tab: 'explain', customer: customerId })}
              />
            {/snippet}
          </Loaded>
        {:else}
          <DataTable
            label="What each cable earned"
            rows={lines}
            columns={lineColumns}
            rowKey={(line) => line.id}
            sort={{ key: 'earnedCt', descending: true }}
            maxHeight="fill"
            onactivate={({ id }) => choose(id)}
          />
          <p class="muted small">
            Click a cable to see who paid for it.
            {#if Math.abs(baseFeesCt) >= 0.5}Base fees of {format.money(baseFeesCt)} belong to no cable, and bring
              the total to {format.money(gridFeesCt)}.{/if}
          </p>
        {/if}
      {/snippet}
    </MapAndPanel>
  {/snippet}
</Loaded>

<style>
  .figures {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-3);
  }
</style>
