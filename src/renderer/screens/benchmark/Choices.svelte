<script lang="ts" generics="Value extends string">
  import { Checkbox } from '../../ui/index.ts';

  interface Props {
    label: string;
    options: { value: Value; label: string }[];
    /** Kept in the order of `options`. */
    chosen: Value[];
  }

  let { label, options, chosen = $bindable() }: Props = $props();

  function set(changed: Value, isOn: boolean): void {
    chosen = options
      .map(({ value }) => value)
      .filter((value) => (value === changed ? isOn : chosen.includes(value)));
  }
</script>

<fieldset>
  <legend>{label}</legend>
  <div>
    {#each options as option (option.value)}
      <Checkbox
        label={option.label}
        checked={chosen.includes(option.value)}
        onchange={(isOn) => set(option.value, isOn)}
      />
    {/each}
  </div>
</fieldset>

<style>
  fieldset {
    margin: 0;
    padding: 0;
    border: 0;
  }
  legend {
    margin-bottom: var(--space-1);
    padding: 0;
    font-size: var(--text-sm);
    font-weight: 500;
  }
  div {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(145px, 1fr));
    gap: var(--space-1) var(--space-2);
  }
</style>
