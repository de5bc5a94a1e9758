<script lang="ts">
  import type { Snippet } from 'svelte';
  import { type Tone, TONES } from './severity.ts';

  interface Props {
    tone?: Tone;
    actions?: Snippet;
    children: Snippet;
  }

  let { tone = 'note', actions, children }: Props = $props();
  const { icon: Icon, word, token } = $derived(TONES[tone]);
</script>

<div class="notice" style:background="var(--{token}-soft)">
  <span class="icon" style:color="var(--{token})"><Icon size={16} role="img" aria-label={word} /></span>
  <div class="text">{@render children()}</div>
  {#if actions}<div class="row">{@render actions()}</div>{/if}
</div>

<style>
  .notice {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    font-size: var(--text-sm);
  }
  .icon {
    display: flex;
  }
  .text {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  .row {
    flex: none;
  }
</style>
