<script lang="ts">
  import { useApp } from '../lib/app.svelte.ts';

  const DIALOGS = {
    grid: () => import('../imports/grid/GridImportDialog.svelte'),
    readings: () => import('../imports/readings/ReadingsImportDialog.svelte'),
  };

  const app = useApp();
</script>

<!-- A list of one, so that a dialog still has its request while it closes. -->
{#each app.importing ? [app.importing] : [] as request (request)}
  {#await DIALOGS[request.kind]() then { default: ImportDialog }}
    <ImportDialog
      paths={request.paths}
      onclose={() => app.importing === request && (app.importing = undefined)}
    />
  {/await}
{/each}
