<script lang="ts" generics="T">
  import type { Snippet } from 'svelte';
  import type { Resource } from '../lib/resource.svelte.ts';
  import Failure from './Failure.svelte';
  import Spinner from './Spinner.svelte';

  interface Props {
    resource: Resource<T>;
    /** By default, an empty list is empty. No data always is. */
    isEmpty?(data: NonNullable<T>): boolean;
    empty?: Snippet;
    children: Snippet<[NonNullable<T>]>;
  }

  let {
    resource,
    isEmpty = (data) => Array.isArray(data) && data.length === 0,
    empty,
    children,
  }: Props = $props();
</script>

<div class="loaded" aria-busy={resource.pending}>
  {#if resource.error}
    <Failure error={resource.error} onretry={resource.reload} />
  {:else if resource.data === undefined && resource.pending}
    <p class="waiting muted" role="status"><Spinner /> Loading…</p>
  {:else if resource.data == null || (empty && isEmpty(resource.data))}
    {@render empty?.()}
  {:else}
    {@render children(resource.data)}
  {/if}
</div>

<style>
  .loaded {
    display: contents;
  }
  /* Old figures fade only if the new ones keep the user waiting, so that a quick reload does not flicker. */
  .loaded[aria-busy='true'] > :global(:not(.waiting)) {
    opacity: 0.55;
    transition: opacity 0.2s 0.5s;
  }
  .waiting {
    display: flex;
    flex: 1;
    align-items: center;
    justify-content: center;
    gap: var(--space-2);
    padding: 48px 0;
    animation: appear 0.2s 0.2s backwards;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
</style>
