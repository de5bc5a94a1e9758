<script lang="ts">
  import Field from './Field.svelte';
  import type { FieldProps } from './field.ts';

  interface Props extends FieldProps {
    /** A day such as `2025-06-01`; `null` is blank. */
    value: string | null;
    min?: string;
    max?: string;
    onchange?(value: string | null): unknown;
  }

  let { value = $bindable(), min, max = '9999-12-31', onchange, error, ...field }: Props = $props();
  let incomplete = $state(false);
  let typing = false;

  function commit(input: HTMLInputElement): void {
    // A year that is being typed passes through 0002 and 0020.
    incomplete = input.validity.badInput || input.value.startsWith('0');
    const next = input.value || null;
    if (incomplete || next === value) return;
    value = next;
    onchange?.(next);
  }
</script>

<Field {...field} error={incomplete ? 'Enter a whole date, or clear the field.' : error}>
  {#snippet children(control)}
    <!-- A day picked from the calendar counts at once, a typed one on Enter or on leaving. -->
    <input
      {...control}
      class="control number"
      type="date"
      {min}
      {max}
      value={value ?? ''}
      onkeydown={(event) => {
        typing = true;
        if (event.key === 'Enter') commit(event.currentTarget);
      }}
      onpointerdown={() => (typing = false)}
      onchange={(event) => typing || commit(event.currentTarget)}
      onblur={(event) => {
        typing = false;
        commit(event.currentTarget);
      }}
    />
  {/snippet}
</Field>
