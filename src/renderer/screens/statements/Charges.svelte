<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { currencyOf } from '../../../core/billing/currency.ts';
  import { type Levy, MOST_LEVIES } from '../../../core/billing/details.ts';
  import { COMMUNITY_KINDS } from '../../../core/billing/lines.ts';
  import { roundHalfAway } from '../../../core/billing/rounding.ts';
  import { Button, Card, NumberField, SelectField, TextField } from '../../ui/index.ts';
  import { type BillingForm, KIND_LABELS } from './billing-form.svelte.ts';

  const LEVIED = [
    { value: 'bought', label: 'Bought' },
    { value: 'sold', label: 'Sold' },
    { value: 'both', label: 'Both' },
  ] as const;

  let { form }: { form: BillingForm } = $props();
  const { levies, vatPercent, currency, membershipCentsPerMonth } = $derived(form.details);

  function changeLevy(index: number, change: Partial<Levy>): Promise<void> {
    return form.change('levies', (all) => all.with(index, { ...all[index], ...change }));
  }
</script>

<Card
  title="VAT, levies and membership fee"
  description="Prices are net. Levies and the fee count in the saving shown."
>
  <div class="stack">
    <div class="columns" style:--column-width="110px">
      {#each COMMUNITY_KINDS as kind (kind)}
        <NumberField
          label="VAT: {KIND_LABELS[kind].toLowerCase()}"
          unit="%"
          min={0}
          max={100}
          value={vatPercent[kind]}
          onchange={(percent) => form.change('vatPercent', (rates) => ({ ...rates, [kind]: percent }))}
        />
      {/each}
    </div>
    <NumberField
      label="Membership fee"
      unit="{currencyOf(currency).symbol} a month"
      min={0}
      max={100_000}
      value={membershipCentsPerMonth / 100}
      onchange={(fee) => form.change('membershipCentsPerMonth', () => roundHalfAway((fee ?? 0) * 100))}
    />
    {#each levies as levy, index (index)}
      <div class="levy" role="group" aria-label="Levy {index + 1}">
        <TextField label="Levy" value={levy.name} onchange={(name) => changeLevy(index, { name })} />
        <NumberField
          label="Price"
          unit="{currencyOf(currency).minorUnit}/kWh"
          min={-1000}
          max={1000}
          value={levy.ctPerKwh}
          onchange={(ct) => changeLevy(index, { ctPerKwh: ct ?? 0 })}
        />
        <SelectField
          label="On energy"
          options={LEVIED}
          value={levy.on}
          onchange={(on) => changeLevy(index, { on })}
        />
        <Button
          variant="ghost"
          icon={Trash}
          label="Remove {levy.name}"
          onclick={() => form.change('levies', (all) => all.toSpliced(index, 1))}
        />
      </div>
    {/each}
    {#if form.field('levies').error}<p class="small refused" role="alert">
        {form.field('levies').error}
      </p>{/if}
    <div class="row">
      <Button
        icon={Plus}
        disabled={levies.length >= MOST_LEVIES}
        onclick={() =>
          form.change('levies', (all) => [
            ...all,
            { name: `Levy ${all.length + 1}`, ctPerKwh: 0, on: 'bought' },
          ])}
      >
        Add a levy per shared kWh
      </Button>
    </div>
  </div>
</Card>

<style>
  .levy {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 120px 100px auto;
    align-items: end;
    gap: var(--space-2);
  }
  .refused {
    color: var(--error);
  }
</style>
