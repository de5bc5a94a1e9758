<script lang="ts">
  import type { CallOutput } from '../../../../main/api/contract.ts';
  import { call } from '../../../lib/api.ts';
  import { useApp } from '../../../lib/app.svelte.ts';
  import { resource } from '../../../lib/resource.svelte.ts';
  import { Findings, Loaded, Notice, Stat } from '../../../ui/index.ts';
  import type { RunScene } from '../run-scene.ts';
  import HourHeatMap from './HourHeatMap.svelte';
  import MonthCharts from './MonthCharts.svelte';
  import MonthTable from './MonthTable.svelte';

  type Overview = CallOutput<'results.overview'>;

  let { scene }: { scene: RunScene } = $props();
  const app = useApp();
  const { format } = app;
  const overview = resource(() => call('results.overview', { runId: scene.runId }));

  function ownUseHint({ members, membersWithOwnUse }: Overview): string {
    if (membersWithOwnUse === members) return 'from own roofs and neighbours';
    if (membersWithOwnUse === 0) return 'of demand; the meters do not show own use';
    return `own use is known for ${membersWithOwnUse} of ${members} members`;
  }
</script>

<Loaded resource={overview}>
  {#snippet children(data)}
    {@const { total, members, membersWorseOff, proofs, settings } = data}
    <div class="stats">
      <Stat
        label="Shared energy"
        tone="community"
        value={format.energy(total.sharedKwh)}
        hint={total.shareableKwh > 0
          ? `${format.percent(total.sharedKwh / total.shareableKwh)} of what could be shared`
          : 'nobody had a surplus to share'}
      />
      <Stat
        label="Self-sufficiency"
        tone="own"
        value={format.percent(total.selfSufficiency)}
        hint={ownUseHint(data)}
      />
      <Stat
        label="Grid fees"
        tone="fee"
        value={format.money(total.gridFeesCt, total.gridFeesCt < 1e5 ? 2 : 0)}
        hint={data.recovery === null
          ? 'there was nothing to recover'
          : `${format.percent(data.recovery, 1)} of the usual fee recovered`}
      />
      <Stat
        label="Members save"
        tone={total.savingCt < 0 ? 'loss' : 'gain'}
        value={format.money(total.savingCt, total.savingCt < 1e5 ? 2 : 0)}
        hint={membersWorseOff === 0
          ? `none of the ${members} is worse off`
          : `${membersWorseOff} of ${members} are worse off`}
      />
    </div>
    {#if total.sharedKwh > 0}
      <p class="muted">
        A shared kWh paid {format.cents(total.gridFeesCt / total.sharedKwh, 2)} in grid fees on average, against
        the usual
        {format.cents(settings.baselineFeeCt)}. The fee rate (ρ) is {format.tariff(data.rho, 1)} for a fully loaded
        cable{settings.lineWeights === 'length' ? ' of 100 m' : ''}{total.cappedKwh > 0
          ? `, and ${format.percent(total.cappedKwh / total.sharedKwh)} of the shared energy was billed at the fee cap`
          : ''}.
      </p>
    {/if}
    {#if settings.solver === 'exact' && settings.trades === 'whole'}
      <Notice tone="note">
        The matching is proven best in {format.number(proofs.provenIntervals)} of {format.count(
          proofs.solvedIntervals,
          'interval',
        )}. The worst gap to its bound is {format.percent(proofs.worstGap, 2)}.
      </Notice>
    {/if}
    <Findings findings={data.findings} most={2} />
    <MonthCharts overview={data} />
    <HourHeatMap runId={scene.runId} />
    <MonthTable overview={data} />
  {/snippet}
</Loaded>

<style>
  .stats {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(200px, 1fr));
    gap: var(--space-4);
  }
</style>
