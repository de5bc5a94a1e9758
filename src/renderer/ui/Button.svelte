<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import Spinner from './Spinner.svelte';

  interface Props extends HTMLButtonAttributes {
    variant?: 'primary' | 'secondary' | 'ghost' | 'danger';
    size?: 'normal' | 'small';
    icon?: LucideIcon;
    /** The name and the tooltip of a button that shows only its icon. */
    label?: string;
    busy?: boolean;
    /** Makes it a toggle. */
    pressed?: boolean;
  }

  let {
    variant = 'secondary',
    size = 'normal',
    icon: Icon,
    label,
    busy = false,
    pressed,
    onclick,
    children,
    class: extraClass,
    ...rest
  }: Props = $props();
</script>

<!-- A busy button is not disabled, or it would lose the keyboard's focus. -->
<button
  type="button"
  class={['button', variant, size, !children && 'square', extraClass]}
  aria-label={label}
  title={label}
  aria-pressed={pressed}
  aria-disabled={busy || undefined}
  onclick={(event) => (busy ? event.preventDefault() : onclick?.(event))}
  {...rest}
>
  {#if busy}<Spinner />{:else if Icon}<Icon size={size === 'small' ? 15 : 16} aria-hidden="true" />{/if}
  {@render children?.()}
</button>

<style>
  .button {
    --height: var(--control-height);
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    height: var(--height);
    padding: 0 var(--space-3);
    border: 1px solid transparent;
    border-radius: var(--radius);
    background: none;
    font-size: var(--text-md);
    font-weight: 500;
    white-space: nowrap;
    cursor: pointer;
  }
  .small {
    --height: 28px;
    padding: 0 10px;
    font-size: var(--text-sm);
  }
  .square {
    width: var(--height);
    padding: 0;
  }
  .secondary {
    border-color: var(--border-strong);
    background: var(--surface);
    box-shadow: var(--shadow);
    color: var(--text);
  }
  .ghost {
    color: var(--text-muted);
  }
  :is(.secondary, .ghost):hover:enabled {
    background: var(--surface-sunken);
    color: var(--text);
  }
  .primary {
    background: var(--accent);
    color: var(--on-accent);
  }
  .primary:hover:enabled {
    background: var(--accent-hover);
  }
  .danger {
    background: var(--error);
    color: var(--surface);
  }
  .button[aria-pressed='true'],
  .button[aria-pressed='true']:hover:enabled {
    border-color: var(--accent);
    background: var(--accent-soft);
    color: var(--accent);
  }
  .button:disabled {
    opacity: 0.45;
    cursor: default;
  }
  .button[aria-disabled='true'] {
    cursor: progress;
  }
</style>
