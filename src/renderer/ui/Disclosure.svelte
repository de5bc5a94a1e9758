<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';

  let {
    title,
    open = $bindable(false),
    children,
  }: { title: string; open?: boolean; children: Snippet } = $props();
</script>

<details bind:open>
  <summary><ChevronRight size={16} aria-hidden="true" />{title}</summary>
  <div class="stack">{@render children()}</div>
</details>

<style>
  summary {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    width: fit-content;
    border-radius: var(--radius);
    font-weight: 600;
    list-style: none;
    cursor: pointer;
  }
  details[open] > summary :global(svg) {
    rotate: 90deg;
  }
  .stack {
    padding-top: var(--space-4);
  }
</style>
