<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { ControlAttributes, FieldProps } from './field.ts';

  interface Props extends FieldProps {
    unit?: string;
    children: Snippet<[ControlAttributes]>;
  }

  let { label, hideLabel, help, error, disabled, unit, children }: Props = $props();
  const id = $props.id();
  const describedBy = $derived([unit && `${id}-unit`, error && `${id}-error`, help && `${id}-help`]);
</script>

<div class="field">
  <label for={id} class:visually-hidden={hideLabel}>{label}</label>
  <div class="input" class:with-unit={unit} style:--unit-length={unit?.length}>
    {@render children({
      id,
      disabled,
      'aria-describedby': describedBy.filter(Boolean).join(' ') || undefined,
      'aria-invalid': error ? true : undefined,
    })}
    {#if unit}<span id="{id}-unit" class="unit">{unit}</span>{/if}
  </div>
  {#if error}<p id="{id}-error" class="error" role="alert">{error}</p>{/if}
  {#if help}<p id="{id}-help" class="muted">{help}</p>{/if}
</div>

<style>
  .field {
    position: relative;
    display: flex;
    flex-direction: column;
    gap: var(--space-1);
    min-width: 0;
  }
  label {
    font-size: var(--text-sm);
    font-weight: 550;
  }
  .input {
    position: relative;
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }
  .with-unit :global(.control) {
    padding-right: calc(var(--unit-length) * 0.9ch + 16px);
  }
  .unit {
    position: absolute;
    right: 10px;
    color: var(--text-muted);
    font-size: var(--text-sm);
    pointer-events: none;
  }
  p {
    font-size: var(--text-xs);
  }
  .error {
    color: var(--error);
  }
</style>
