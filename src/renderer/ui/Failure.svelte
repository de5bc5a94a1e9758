<script lang="ts">
  import type { CallError } from '../lib/api.ts';
  import Button from './Button.svelte';
  import Findings from './Findings.svelte';
  import Notice from './Notice.svelte';

  let { error, onretry }: { error: CallError | undefined; onretry?(): unknown } = $props();
</script>

{#if error}
  <div role="alert">
    {#if error.findings.length > 0}
      <Findings findings={error.findings} />
    {:else}
      <Notice tone={error.kind === 'cancelled' ? 'note' : 'error'}>
        {#if error.kind === 'unexpected'}<strong>Something went wrong, and is noted in the log.</strong>{/if}
        {error.message}
      </Notice>
    {/if}
    {#if onretry}<p><Button size="small" onclick={() => onretry()}>Try again</Button></p>{/if}
  </div>
{/if}

<style>
  p {
    margin-top: var(--space-2);
  }
</style>
