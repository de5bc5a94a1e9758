<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    tone?: 'neutral' | 'accent' | 'note' | 'warning' | 'error';
    children: Snippet;
  }

  let { tone = 'neutral', children }: Props = $props();
  const neutral = $derived(tone === 'neutral');
</script>

<span
  style:color="var(--{neutral ? 'text-muted' : tone})"
  style:background="var(--{neutral ? 'surface-sunken' : `${tone}-soft`})"
>
  {@render children()}
</span>

<style>
  span {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: var(--space-1);
    padding: 0 var(--space-2);
    border-radius: 10px;
    font-size: var(--text-xs);
    font-weight: 550;
    line-height: 20px;
    white-space: nowrap;
  }
</style>
