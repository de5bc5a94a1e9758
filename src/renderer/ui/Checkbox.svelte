<script lang="ts">
  interface Props {
    label: string;
    checked: boolean;
    indeterminate?: boolean;
    help?: string;
    disabled?: boolean;
    onchange?(checked: boolean): unknown;
  }

  let { label, checked = $bindable(), indeterminate, help, disabled, onchange }: Props = $props();
  const id = $props.id();
</script>

<div class="checkbox">
  <input
    {id}
    type="checkbox"
    {disabled}
    {indeterminate}
    aria-describedby={help && `${id}-help`}
    bind:checked
    onchange={(event) => onchange?.(event.currentTarget.checked)}
  />
  <label for={id} class:muted={disabled}>{label}</label>
  {#if help}<p id="{id}-help" class="muted">{help}</p>{/if}
</div>

<style>
  .checkbox {
    display: grid;
    grid-template-columns: auto 1fr;
    align-content: start;
    gap: 2px var(--space-2);
  }
  input {
    width: 16px;
    height: 16px;
    margin: 2px 0 0;
  }
  p {
    grid-column: 2;
    font-size: var(--text-xs);
  }
</style>
