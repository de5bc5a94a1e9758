<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import type { Snippet } from 'svelte';
  import { Badge } from '../../ui/index.ts';

  interface Props {
    number: number;
    title: string;
    /** What there is, or what is needed. */
    detail: string;
    done: boolean;
    /** Why the step needs a look, in a word or two. */
    flag?: string;
    children: Snippet;
  }

  let { number, title, detail, done, flag, children }: Props = $props();
</script>

<li>
  <span class="mark" class:done>
    {#if done}<Check size={16} strokeWidth={2.5} role="img" aria-label="Done" />{:else}{number}{/if}
  </span>
  <div>
    <div class="row">
      <h3>{title}</h3>
      {#if flag}<Badge tone="warning">{flag}</Badge>{/if}
    </div>
    <p class="muted small">{detail}</p>
  </div>
  <div class="actions row">{@render children()}</div>
</li>

<style>
  li {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    align-items: center;
    gap: var(--space-4);
    min-height: 76px;
    padding: var(--space-3) 20px;
    border-top: 1px solid var(--border);
  }
  .mark {
    display: grid;
    place-content: center;
    width: 30px;
    height: 30px;
    border: 1.5px solid var(--border-strong);
    border-radius: 50%;
    color: var(--text-muted);
    font-weight: 600;
  }
  .done {
    border: 0;
    background: var(--accent);
    color: var(--on-accent);
  }
  @media (width < 1150px) {
    li {
      grid-template-columns: auto minmax(0, 1fr);
      row-gap: var(--space-2);
    }
    .actions {
      grid-column: 2;
    }
  }
</style>
