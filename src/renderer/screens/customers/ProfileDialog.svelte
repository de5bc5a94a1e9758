<script lang="ts">
  import { untrack } from 'svelte';
  import { displayName } from '../../../core/customer.ts';
  import { clockOf, dayText } from '../../../core/readings/clock.ts';
  import { timelineEndMs, type Meter } from '../../../core/readings/series.ts';
  import type { Profile } from '../../../core/readings/synthetic.ts';
  import { Action } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Button, Checkbox, DateField, Dialog, Failure, Notice, NumberField } from '../../ui/index.ts';
  import type { CustomerRow } from './rows.ts';

  interface Props {
    customers: CustomerRow[];
    withoutReadings: CustomerRow[];
    /** All of the project's, whose span the profiles take. */
    meters: Meter[];
    onclose(): unknown;
  }

  const LOADS = [
    { type: 'household', label: 'Household' },
    { type: 'business', label: 'Business' },
    { type: 'heatPump', label: 'Heat pump' },
    { type: 'carCharging', label: 'Car charging' },
  ] as const;

  let { customers, withoutReadings, meters, onclose }: Props = $props();
  const app = useApp();
  const { format } = app;
  const saving = new Action();

  /** The span of the project's readings, or else last year. */
  function defaultDays(): { from: string | null; to: string | null } {
    const year = new Date().getFullYear() - 1;
    if (meters.length === 0) return { from: `${year}-01-01`, to: `${year}-12-31` };
    const day = (ms: number): string => dayText(clockOf(app.timeZone ?? 'UTC').day(ms));
    return {
      from: day(Math.min(...meters.map(({ startMs }) => startMs))),
      to: day(Math.max(...meters.map(timelineEndMs)) - 1),
    };
  }

  const days = $state(untrack(defaultDays));
  const annualKwh = $state<Record<string, number | null>>({
    household: 3500,
    business: null,
    heatPump: null,
    carCharging: null,
  });
  let kwp = $state<number | null>(null);
  let latitude = $state<number | null>(null);
  let everybody = $state(false);

  const others = $derived(
    withoutReadings.filter(({ id }) => !customers.some((customer) => customer.id === id)),
  );
  const targets = $derived(everybody ? [...customers, ...others] : customers);
  const hasReal = $derived(targets.some((row) => row.meters.some((meter) => meter.syntheticIntervals === 0)));
  const profiles: Profile[] = $derived([
    ...LOADS.flatMap(({ type }) => (annualKwh[type] ? [{ type, annualKwh: annualKwh[type] }] : [])),
    ...(kwp ? [{ type: 'pv' as const, kwp }] : []),
  ]);

  async function save(): Promise<void> {
    const { from, to } = days;
    if (!from || !to || profiles.length === 0) return;
    const located = profiles.map((profile) => ({ ...profile, latitude: latitude ?? undefined }));
    await saving.run(async () => {
      await call('meters.addProfiles', {
        customerIds: targets.map(({ id }) => id),
        profiles: located,
        from,
        to,
      });
      onclose();
    });
  }
</script>

<Dialog
  title="Synthetic profile for {customers.length > 1
    ? format.count(customers.length, 'customer')
    : displayName(customers[0])}"
  {onclose}
  onsubmit={save}
>
  <p class="muted">
    Made-up readings to plan with, marked as synthetic wherever they appear. They take the place of an earlier
    profile, and give way to real readings.
  </p>
  <div class="columns">
    {#each LOADS as { type, label } (type)}
      <NumberField
        {label}
        unit="kWh a year"
        optional
        placeholder="None"
        above={0}
        max={1e8}
        bind:value={annualKwh[type]}
      />
    {/each}
    <NumberField
      label="Solar roof"
      unit="kWp"
      optional
      placeholder="None"
      above={0}
      max={1e5}
      bind:value={kwp}
    />
    <NumberField
      label="Latitude"
      unit="° north"
      optional
      placeholder="Automatic"
      min={-66}
      max={66}
      bind:value={latitude}
    />
    <DateField label="First day" bind:value={days.from} />
    <DateField label="Last day" bind:value={days.to} />
  </div>
  {#if others.length > 0}
    <Checkbox
      label="Also for the other {format.count(others.length, 'customer')} without readings"
      bind:checked={everybody}
    />
  {/if}
  {#if hasReal}<Notice tone="warning">
      The profile counts on top of the real readings that are already there.
    </Notice>{/if}
  <Failure error={saving.error} />
  {#snippet actions()}
    <Button onclick={() => onclose()}>Cancel</Button>
    <Button
      type="submit"
      variant="primary"
      busy={saving.pending}
      disabled={profiles.length === 0 || !days.from || !days.to}
    >
      Add profile
    </Button>
  {/snippet}
</Dialog>

<style>
  .columns {
    --column-width: 240px;
  }
</style>
