<script lang="ts">
  import type { Component } from 'svelte';
  import { useApp } from '../lib/app.svelte.ts';

  const app = useApp();
  const dialogs = import.meta.glob<Component<{ paths: string[]; onclose(): void }>>(
    '../imports/*/*ImportDialog.svelte',
    { import: 'default' },
  );
  const load = $derived(
    Object.entries(dialogs).find(([path]) => path.split('/')[2] === app.importing?.kind)?.[1],
  );
</script>

{#each app.importing && load ? [{ request: app.importing, load }] : [] as { request, load } (request)}
  {#await load() then ImportDialog}
    <ImportDialog
      paths={request.paths}
      onclose={() => app.importing === request && (app.importing = undefined)}
    />
  {/await}
{/each}
