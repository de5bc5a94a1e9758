<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    description?: string;
    /** As high and wide as the window, for a canvas or a long table that scrolls by itself. */
    fill?: boolean;
    actions?: Snippet;
    children: Snippet;
  }

  let { title, description, fill, actions, children }: Props = $props();
</script>

<div class="page stack" class:fill>
  <header>
    <div class="title">
      <h1>{title}</h1>
      {#if description}<p class="muted">{description}</p>{/if}
    </div>
    {#if actions}<div class="row">{@render actions()}</div>{/if}
  </header>
  {@render children()}
</div>

<style>
  .page {
    max-width: 1720px;
    margin: 0 auto;
    padding: 20px 28px var(--space-6);
  }
  .fill {
    max-width: none;
    height: 100%;
    min-height: 560px;
    padding-bottom: 20px;
  }
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2) var(--space-5);
    min-height: var(--control-height);
  }
  .title {
    flex: 1 1 260px;
    min-width: 0;
    overflow-wrap: anywhere;
  }
</style>
