<script lang="ts">
  import { useApp } from '../lib/app.svelte.ts';
  import Field from './Field.svelte';
  import type { FieldProps } from './field.ts';

  interface Props extends FieldProps {
    value: number | null;
    unit?: string;
    min?: number;
    max?: number;
    /** A bound that the value must exceed. */
    above?: number;
    integer?: boolean;
    /** Lets a blank mean `null`; say in `placeholder` what that stands for. */
    optional?: boolean;
    placeholder?: string;
    /** Shows the value times this, such as 100 for a fraction in percent. Bounds are as shown. */
    scale?: number;
    /** Called with valid values only, on Enter or on leaving the field. */
    onchange?(value: number | null): unknown;
  }

  let {
    value = $bindable(),
    min,
    max,
    above,
    integer,
    optional,
    placeholder,
    scale = 1,
    onchange,
    error,
    ...field
  }: Props = $props();
  const { format } = useApp();
  const shown = $derived(format.editable(value === null ? null : value * scale));
  let text = $derived(shown);
  let refused = $state<{ text: string; problem: string }>();

  function problemWith(typed: number | null): string | undefined {
    if (typed === null) return optional ? undefined : 'Enter a number.';
    if (Number.isNaN(typed)) return 'This is not a number.';
    if (integer && !Number.isInteger(typed)) return 'Enter a whole number.';
    if (above !== undefined && typed <= above) return `Enter more than ${format.number(above)}.`;
    if (min !== undefined && typed < min) return `Enter ${format.number(min)} or more.`;
    if (max !== undefined && typed > max) return `Enter ${format.number(max)} or less.`;
  }

  function commit(): void {
    const typed = format.parse(text);
    const problem = problemWith(typed);
    refused = problem ? { text, problem } : undefined;
    if (problem) return;
    const next = typed === null ? null : Number((typed / scale).toPrecision(15));
    text = format.editable(typed);
    value = next;
    onchange?.(next);
  }

  const problem = $derived(refused?.text === text ? refused.problem : undefined);
</script>

<Field {...field} error={problem ?? error}>
  {#snippet children(control)}
    <input
      {...control}
      class="control number"
      inputmode="decimal"
      autocomplete="off"
      {placeholder}
      bind:value={text}
      onchange={commit}
      {@attach (input) => input.setCustomValidity(problem ?? '')}
    />
  {/snippet}
</Field>
