<script lang="ts" generics="Value">
  import Field from './Field.svelte';
  import type { FieldProps, Option } from './field.ts';

  interface Props extends FieldProps {
    value: Value;
    options: readonly Option<Value>[];
    /** Shown while the value is none of the options. */
    placeholder?: string;
    onchange?(value: Value): unknown;
  }

  let { value = $bindable(), options, placeholder = '', onchange, ...field }: Props = $props();
  const indexOfValue = (): number => options.findIndex((option) => option.value === value);
  const chosen = $derived(indexOfValue());

  function choose(select: HTMLSelectElement): void {
    const next = options[select.selectedIndex - (chosen < 0 ? 1 : 0)].value;
    value = next;
    onchange?.(next);
  }
</script>

<Field {...field}>
  {#snippet children(control)}
    <select
      {...control}
      class="control"
      onchange={(event) => choose(event.currentTarget)}
      {@attach (select) => void (select.selectedIndex = Math.max(indexOfValue(), 0))}
    >
      {#if chosen < 0}<option disabled value="">{placeholder}</option>{/if}
      {#each options as option, at (at)}
        <option value={String(option.value)} disabled={option.disabled}>{option.label}</option>
      {/each}
    </select>
  {/snippet}
</Field>
