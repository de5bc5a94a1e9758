<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { tick, untrack } from 'svelte';
  import type { FeeParts } from '../../../../core/settlement/breakdown.ts';
  import GridView from '../../../graph/GridView.svelte';
  import type { GridPick } from '../../../graph/overlay.ts';
  import { useApp } from '../../../lib/app.svelte.ts';
  import { resource } from '../../../lib/resource.svelte.ts';
  import type { Route } from '../../../lib/route.ts';
  import { Legend, Loaded, Notice, Segmented, SelectField } from '../../../ui/index.ts';
  import MapAndPanel from '../MapAndPanel.svelte';
  import type { RunScene } from '../run-scene.ts';
  import FeeSum from './FeeSum.svelte';
  import TradeLines from './TradeLines.svelte';
  import { loadTrail, type Trail } from './trail.ts';
  import { trailOverlay } from './trail-overlay.ts';
  import TrailTable from './TrailTable.svelte';

  let { scene }: { scene: RunScene } = $props();
  const app = useApp();
  const { format } = app;
  const byName = new Intl.Collator(format.locale, { numeric: true });
  const members = $derived(
    scene.customers.filter(({ member }) => member).sort((a, b) => byName.compare(a.name, b.name)),
  );
  const customerId = $derived((members.find(({ id }) => id === app.params.customer) ?? members.at(0))?.id);
  const trail = resource(
    () => (customerId === undefined ? undefined : loadTrail(scene.runId, customerId, app.params)),
    { live: false },
  );
  let byCable = $state(false);
  let view = $state<GridView>();
  let steps = $state<HTMLElement>();
  const overlay = $derived(trail.data && trailOverlay(scene, trail.data, byCable, app.theme.colours, format));

  $effect(() => {
    const lit = overlay?.lit;
    untrack(() => view?.fit(lit));
  });

  const showCustomer = (customer: string): void => app.navigate('results', { tab: 'explain', customer });

  async function goTo(params: Route['params']): Promise<void> {
    app.navigate('results', { ...app.params, customer: customerId, ...params });
    // The table that had the focus is about to go.
    await tick();
    steps?.focus();
  }

  function pick({ element }: GridPick): void {
    const resident = element?.kind === 'bus' && members.find(({ busId }) => busId === element.id);
    if (resident) showCustomer(resident.id);
  }

  function partsOf({ trade, month, partner, partners }: Trail): FeeParts {
    const sum = (key: keyof FeeParts): number => partners.reduce((total, row) => total + row[key], 0);
    return (
      trade ??
      month ??
      partner ?? { lineFeeCt: sum('lineFeeCt'), baseFeeCt: sum('baseFeeCt'), capCt: sum('capCt') }
    );
  }

  function stepsOf({ partner, months, month, trade }: Trail): { label: string; params: Route['params'] }[] {
    const direction = partner?.side === 'bought' ? 'From' : 'To';
    return [
      {
        label: 'Whole period',
        params: { partner: undefined, side: undefined, month: undefined, trade: undefined },
      },
      ...(partner
        ? [
            {
              label: `${direction} ${scene.customerName(partner.partnerId)}`,
              params: { month: undefined, trade: undefined },
            },
          ]
        : []),
      ...(month && months?.length !== 1
        ? [{ label: format.month(month.month), params: { trade: undefined } }]
        : []),
      ...(trade ? [{ label: format.dateTime(trade.startMs), params: {} }] : []),
    ];
  }
</script>

{#if customerId === undefined}
  <Notice tone="note">This run has no members, so there is no fee to explain.</Notice>
{:else}
  <div class="top">
    <div class="customer">
      <SelectField
        label="Customer"
        hideLabel
        value={customerId}
        options={members.map(({ id, name }) => ({ value: id, label: name }))}
        onchange={showCustomer}
      />
    </div>
    <nav aria-label="Steps of the explanation" tabindex="-1" bind:this={steps}>
      {#each trail.data ? stepsOf(trail.data) : [] as { label, params }, at (at)}
        {@const isLast = trail.data && at === stepsOf(trail.data).length - 1}
        <ChevronRight size={14} aria-hidden="true" />
        {#if isLast}<strong aria-current="step" class="truncate">{label}</strong>
        {:else}<button type="button" class="link truncate" onclick={() => goTo(params)}>{label}</button>{/if}
      {/each}
    </nav>
    {#if trail.data && !trail.data.partner}
      <Segmented
        label="Split the fee"
        bind:value={byCable}
        options={[
          { value: false, label: 'By partner' },
          { value: true, label: 'By cable' },
        ]}
      />
    {/if}
  </div>
  <MapAndPanel panelShare={0.52}>
    {#snippet map()}
      <GridView
        bind:this={view}
        grid={scene.grid}
        customers={scene.customers}
        {overlay}
        onpick={pick}
        label="The cables behind the fee"
      >
        {#snippet legend()}
          {#if trail.data?.trade}
            <Legend
              ramp={{
                colours: app.theme.colours.utilisation,
                from: `Arrows follow the trade. Load ${format.percent(0)}`,
                to: format.percent(scene.utilisationScale),
              }}
            />
          {:else if byCable && !trail.data?.partner}
            <Legend
              items={[{ label: 'Cables paid for; thicker is dearer', colour: 'var(--fee)', shape: 'line' }]}
            />
          {:else}
            <Legend
              items={[
                {
                  label: 'From seller to buyer; thicker is dearer',
                  colour: 'var(--community)',
                  shape: 'line',
                },
              ]}
            />
          {/if}
        {/snippet}
      </GridView>
    {/snippet}
    {#snippet panel()}
      <Loaded resource={trail}>
        {#snippet children(data)}
          <FeeSum
            parts={partsOf(data)}
            amount={(ct) => (data.month ? format.cents(ct, 3) : format.money(ct))}
          />
          {#if data.trade}<TradeLines {scene} trade={data.trade} />
          {:else}<TrailTable {scene} trail={data} parts={partsOf(data)} {byCable} ondescend={goTo} />{/if}
        {/snippet}
      </Loaded>
    {/snippet}
  </MapAndPanel>
{/if}

<style>
  .top,
  nav {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }
  .customer {
    flex: none;
    width: 240px;
  }
  nav {
    flex: 1;
    min-width: 0;
    outline: none;
  }
</style>
