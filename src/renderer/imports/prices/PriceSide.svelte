<script lang="ts" module>
  import type { PriceUnit } from '../../../core/planning/price-columns.ts';

  export interface SideChoice {
    column: number | null;
    /** `null` is as the file says. */
    unit: PriceUnit | null;
    markupCt: number | null;
  }
</script>

<script lang="ts">
  import { CT_PER_UNIT } from '../../../core/planning/price-columns.ts';
  import type { CallOutput } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { NumberField, type Option, SelectField } from '../../ui/index.ts';
  import { describeRange } from './range.ts';

  interface Props {
    title: string;
    markupHelp: string;
    columns: CallOutput<'prices.inspect'>['columns'];
    choice: SideChoice;
  }

  let { title, markupHelp, columns, choice = $bindable() }: Props = $props();
  const { format } = useApp();
  const units: Option<PriceUnit | null>[] = [
    { value: 'ctPerKwh', label: format.tariffUnit },
    { value: 'perKwh', label: `${format.currency.symbol}/kWh` },
    { value: 'perMwh', label: `${format.currency.symbol}/MWh` },
  ];
  const column = $derived(choice.column === null ? undefined : columns[choice.column]);
  const unit = $derived(choice.unit ?? column?.unit ?? null);
</script>

<fieldset>
  <legend><h3>{title}</h3></legend>
  <div class="fields">
    <SelectField
      label="Column"
      value={choice.column}
      options={[
        { value: null, label: 'Keep the constant price' },
        ...columns.map(({ name }, value) => ({ value, label: name })),
      ]}
      onchange={(next) => (choice = { ...choice, column: next, unit: null })}
    />
    {#if column}
      <SelectField
        label="Unit"
        placeholder="Choose"
        options={units}
        value={unit}
        onchange={(next) => (choice.unit = next)}
      />
      <NumberField label="Markup" unit={format.tariffUnit} help={markupHelp} bind:value={choice.markupCt} />
    {/if}
  </div>
  {#if column && unit}
    <p class="small">
      This gives {describeRange(
        column.range,
        format,
        (price) => price * CT_PER_UNIT[unit] + (choice.markupCt ?? 0),
      )}.
    </p>
  {:else if column}
    <p class="small">The file names no unit. Its mean value is {format.number(column.range.mean)}.</p>
  {/if}
</fieldset>

<style>
  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  legend {
    margin-bottom: var(--space-2);
    padding: 0;
  }
  .fields {
    display: grid;
    grid-template-columns: minmax(0, 5fr) minmax(0, 2.5fr) minmax(0, 4fr);
    gap: var(--space-3);
  }
</style>
