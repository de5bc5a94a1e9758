<script lang="ts">
  import ChartLine from '@lucide/svelte/icons/chart-line';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { Button, Notice } from '../../ui/index.ts';
  import PriceImportDialog, { pickPriceFile } from './PriceImportDialog.svelte';
  import { describeRange } from './range.ts';

  const app = useApp();
  const { format } = app;
  const prices = resource(() => call('prices.get'));
  let path = $state<string>();

  async function pick(): Promise<void> {
    path = await pickPriceFile(app);
  }
</script>

{#if prices.data}
  {@const { source, timeline, buyCt, sellCt } = prices.data}
  <Notice tone="note">
    <p>
      <strong>{source}</strong> sets the prices for {format.period(timeline)}, in place of the constant ones.
    </p>
    <p>Buying: {buyCt ? describeRange(buyCt, format) : 'constant'}.</p>
    <p>Selling: {sellCt ? describeRange(sellCt, format) : 'constant'}.</p>
    {#snippet actions()}
      <Button size="small" onclick={pick}>Replace…</Button>
      <Button size="small" onclick={() => app.attempt(() => call('prices.remove'))}>Remove</Button>
    {/snippet}
  </Notice>
{:else}
  <div class="row">
    <Button icon={ChartLine} onclick={pick}>Import prices that vary…</Button>
    <span class="muted small">
      From a table with a row for each hour or quarter hour, such as an exchange’s.
    </span>
  </div>
{/if}

{#if path}<PriceImportDialog {path} onclose={() => (path = undefined)} />{/if}
