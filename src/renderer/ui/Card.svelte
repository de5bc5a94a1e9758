<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title?: string;
    description?: string;
    /** No padding around the content, for a canvas or a list. */
    flush?: boolean;
    /** Takes the height that is left. */
    fill?: boolean;
    actions?: Snippet;
    children: Snippet;
  }

  let { title, description, flush, fill, actions, children }: Props = $props();
</script>

<section class:flush class:fill>
  {#if title || actions}
    <div class="heading">
      <div>
        {#if title}<h2>{title}</h2>{/if}
        {#if description}<p class="muted small">{description}</p>{/if}
      </div>
      {#if actions}<div class="row">{@render actions()}</div>{/if}
    </div>
  {/if}
  <div class="content stack">{@render children()}</div>
</section>

<style>
  section {
    --padding: 20px;
    display: flex;
    flex-direction: column;
    min-width: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .heading {
    display: flex;
    align-items: start;
    justify-content: space-between;
    gap: var(--space-4);
    padding: var(--space-4) var(--padding) 0;
  }
  .row {
    flex: none;
  }
  .content {
    flex: 1;
    padding: var(--space-4) var(--padding) var(--padding);
  }
  .flush {
    overflow: clip;
  }
  .flush > .heading {
    padding-bottom: var(--space-3);
  }
  .flush > .content {
    gap: 0;
    padding: 0;
  }
  .fill,
  .fill > .content {
    flex: 1;
    min-height: 0;
  }
</style>
