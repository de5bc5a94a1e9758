<script lang="ts">
  import Field from './Field.svelte';
  import type { FieldProps } from './field.ts';

  interface Props extends FieldProps {
    /** Without `onchange`, a binding follows every key. */
    value: string;
    type?: 'text' | 'password' | 'search' | 'email' | 'url';
    placeholder?: string;
    /** More than one makes it a text area. */
    rows?: number;
    /** Called on Enter or on leaving the field. */
    onchange?(value: string): unknown;
  }

  let { value = $bindable(), type = 'text', placeholder, rows = 1, onchange, ...field }: Props = $props();
  // A prop is read anew whenever its source is reloaded, which must not wipe what is being typed.
  const given = $derived(value);
  let text = $derived(given);

  function edit(typed: string): void {
    text = typed;
    if (!onchange) value = typed;
  }

  function commit(): void {
    value = text;
    onchange?.(text);
  }
</script>

<Field {...field}>
  {#snippet children(control)}
    {#if rows > 1}
      <textarea
        {...control}
        class="control"
        {rows}
        {placeholder}
        bind:value={() => text, edit}
        onchange={commit}></textarea>
    {:else}
      <input
        {...control}
        class="control"
        autocomplete="off"
        {type}
        {placeholder}
        bind:value={() => text, edit}
        onchange={commit}
      />
    {/if}
  {/snippet}
</Field>

<style>
  textarea {
    resize: vertical;
  }
</style>
