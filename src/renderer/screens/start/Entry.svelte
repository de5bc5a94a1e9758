<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { Snippet } from 'svelte';
  import { Spinner } from '../../ui/index.ts';

  interface Props {
    icon: LucideIcon;
    title: string;
    detail: string;
    busy?: boolean;
    onopen(): unknown;
    /** Further buttons. */
    children: Snippet;
  }

  let { icon: Icon, title, detail, busy, onopen, children }: Props = $props();
</script>

<div class="entry">
  <button type="button" onclick={() => busy || onopen()}>
    <span class="icon">
      {#if busy}<Spinner size={18} />{:else}<Icon size={18} aria-hidden="true" />{/if}
    </span>
    <strong class="truncate">{title}</strong>
    <span class="detail muted small">{detail}</span>
  </button>
  {@render children()}
</div>

<style>
  .entry {
    display: flex;
    align-items: center;
    padding-right: var(--space-3);
    border-top: 1px solid var(--border);
  }
  .entry:hover {
    background: var(--surface-sunken);
  }
  button {
    display: grid;
    flex: 1;
    grid-template-columns: auto minmax(0, 1fr);
    column-gap: var(--space-3);
    padding: var(--space-3) var(--space-2) var(--space-3) 20px;
    border: 0;
    outline-offset: -2px;
    background: none;
    text-align: start;
    cursor: pointer;
  }
  .icon {
    display: grid;
    grid-row: span 2;
    place-content: center;
    width: 38px;
    height: 38px;
    border-radius: 10px;
    background: var(--accent-soft);
    color: var(--accent);
  }
  .detail {
    overflow-wrap: anywhere;
  }
</style>
