<script lang="ts">
  import { toCallError } from '../lib/api.ts';
  import type { Screen } from '../lib/screen.ts';
  import { Failure, Page } from '../ui/index.ts';

  let { screen }: { screen: Screen } = $props();
</script>

{#snippet failure(error: unknown, retry: () => void)}
  <Page title={screen.title}><Failure error={toCallError(error)} onretry={retry} /></Page>
{/snippet}

<div class="view">
  <svelte:boundary failed={failure}>
    {#await screen.load()}
      <div aria-busy="true"></div>
    {:then { default: View }}
      <View />
    {:catch error}
      {@render failure(error, () => location.reload())}
    {/await}
  </svelte:boundary>
</div>

<style>
  .view {
    position: relative;
    flex: 1;
    min-height: 0;
    overflow: auto;
  }
</style>
