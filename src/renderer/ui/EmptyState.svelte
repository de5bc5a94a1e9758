<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { Snippet } from 'svelte';

  interface Props {
    icon?: LucideIcon;
    title: string;
    message?: string;
    /** The buttons that lead on. */
    children?: Snippet;
  }

  let { icon: Icon, title, message, children }: Props = $props();
</script>

<div class="empty">
  {#if Icon}<span><Icon size={24} strokeWidth={1.75} aria-hidden="true" /></span>{/if}
  <h2>{title}</h2>
  {#if message}<p class="muted">{message}</p>{/if}
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    display: grid;
    flex: 1;
    place-content: center;
    justify-items: center;
    gap: var(--space-2);
    padding: 48px var(--space-5);
    text-align: center;
  }
  span {
    display: grid;
    place-content: center;
    width: 52px;
    height: 52px;
    margin-bottom: var(--space-1);
    border-radius: 16px;
    background: var(--accent-soft);
    color: var(--accent);
  }
  p {
    max-width: 52ch;
    text-wrap: pretty;
  }
  .row {
    justify-content: center;
    margin-top: var(--space-2);
  }
</style>
