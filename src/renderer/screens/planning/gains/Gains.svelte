<script lang="ts">
  import type { Grid } from '../../../../core/grid/model.ts';
  import GridView from '../../../graph/GridView.svelte';
  import type { BranchMark, GridOverlay } from '../../../graph/overlay.ts';
  import { useApp } from '../../../lib/app.svelte.ts';
  import { Card, Legend } from '../../../ui/index.ts';
  import { type Gain, gainColour, signedMoney } from './gain.ts';
  import GainChart from './GainChart.svelte';

  interface Props {
    title: string;
    description: string;
    gains: Gain[];
    grid: Grid;
    overloadedIds?: string[];
  }

  let { title, description, gains, grid, overloadedIds = [] }: Props = $props();
  const app = useApp();
  const colours = $derived(app.theme.colours);
  const items = $derived([
    { label: 'Better off', colour: colours.gain },
    { label: 'Worse off', colour: colours.loss },
  ]);
  const atBus = $derived(Map.groupBy(gains, ({ busId }) => busId ?? ''));

  const overlay: GridOverlay = $derived.by(() => {
    const sums = [...atBus].map(([busId, here]) => ({
      busId,
      ct: here.reduce((sum, { gainCt }) => sum + gainCt, 0),
    }));
    const largestCt = Math.max(1, ...sums.map(({ ct }) => Math.abs(ct)));
    const digits = largestCt < 10_000 ? 2 : 0;
    const overloaded: BranchMark = {
      colour: colours.error,
      halo: colours.error,
      thickness: 0.6,
      label: 'Overloaded',
    };
    return {
      buses: new Map(
        sums.map(({ busId, ct }) => [
          busId,
          {
            colour: gainColour(ct, colours),
            size: Math.abs(ct) / largestCt,
            label: Math.abs(ct) < 50 / 10 ** digits ? undefined : signedMoney(ct, app.format, digits),
          },
        ]),
      ),
      branches: new Map(overloadedIds.map((id) => [id, overloaded])),
    };
  });
</script>

<div class="columns">
  <Card {title} {description}>
    <GainChart {gains} label={title} legend={items} />
  </Card>
  <div class="map">
    <GridView {grid} customers={gains} {overlay} label="{title}, on the grid">
      {#snippet tooltip({ kind, id })}
        {#each (kind === 'bus' && atBus.get(id)) || [] as gain (gain.id)}
          <p class="number">{gain.name}: {signedMoney(gain.gainCt, app.format)}</p>
        {/each}
      {/snippet}
      {#snippet legend()}
        <Legend {items} />
        <span class="muted small">Neighbours on one bus are added up.</span>
      {/snippet}
    </GridView>
  </div>
</div>

<style>
  .columns {
    --column-width: 420px;
  }
  .map {
    display: grid;
    min-width: 0;
    min-height: 420px;
  }
</style>
