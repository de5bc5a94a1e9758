<script lang="ts">
  import Field from './Field.svelte';
  import type { FieldProps } from './field.ts';

  interface Props extends FieldProps {
    /** A binding follows every key. */
    value: string;
    type?: 'text' | 'password' | 'search' | 'email' | 'url';
    placeholder?: string;
    /** More than one makes it a text area. */
    rows?: number;
    /** Called on Enter or on leaving the field. */
    onchange?(value: string): unknown;
  }

  let { value = $bindable(), type = 'text', placeholder, rows = 1, onchange, ...field }: Props = $props();
  const commit = (): unknown => onchange?.(value);
</script>

<Field {...field}>
  {#snippet children(control)}
    {#if rows > 1}
      <textarea {...control} class="control" {rows} {placeholder} bind:value onchange={commit}></textarea>
    {:else}
      <input
        {...control}
        class="control"
        autocomplete="off"
        {type}
        {placeholder}
        bind:value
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
