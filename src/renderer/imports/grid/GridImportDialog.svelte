<script lang="ts">
  import { listNames } from '../../../core/findings.ts';
  import type { GridImportResult } from '../../../main/api/grid-files.ts';
  import { Action } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { startImport } from '../../lib/imports.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { Button, Dialog, Failure, Loaded } from '../../ui/index.ts';
  import { ImportChoices } from './choices.svelte.ts';
  import GridReview from './GridReview.svelte';

  let { paths, onclose }: { paths: string[]; onclose(): unknown } = $props();

  const app = useApp();
  const { format } = app;
  const choices = new ImportChoices();
  const importing = new Action();
  const preview = resource(() => call('gridFiles.preview', { paths, joinWithinM: choices.joinWithinM }), {
    live: false,
  });

  function summary({ buses, addedCustomers, meters, displacedCustomers }: GridImportResult): string {
    const extras = [
      addedCustomers > 0 && format.count(addedCustomers, 'customer', 'customers'),
      meters > 0 && format.count(meters, 'meter', 'meters'),
    ].filter(Boolean);
    const imported = `Imported a grid of ${format.count(buses, 'bus', 'buses')}`;
    const displaced =
      displacedCustomers.length > 0 ? ` Now without a bus: ${listNames(displacedCustomers, 3)}.` : '';
    return `${imported}${extras.length > 0 ? `, with ${extras.join(' and ')}` : ''}.${displaced}`;
  }

  async function submit(): Promise<void> {
    const { data } = preview;
    if (!data || preview.pending || importing.pending) return;
    const result = await importing.run(() => call('gridFiles.import', { paths, ...choices.request(data) }));
    if (!result) return;
    app.toast(summary(result));
    onclose();
  }

  function close(): void {
    const job = app.job('gridImport');
    if (job) void app.attempt(() => call('jobs.cancel', { id: job.id }));
    onclose();
  }

  function chooseAgain(): void {
    onclose();
    void startImport(app, 'grid');
  }
</script>

<Dialog title="Import a grid" size={preview.error ? 'medium' : 'large'} onclose={close}>
  <Failure error={importing.error} />
  <Loaded resource={preview}>
    {#snippet children(data)}<GridReview preview={data} {choices} />{/snippet}
  </Loaded>
  {#snippet actions()}
    <Button onclick={close}>Cancel</Button>
    {#if preview.error}
      <Button variant="primary" onclick={chooseAgain}>Choose another file…</Button>
    {:else}
      <Button
        variant="primary"
        busy={importing.pending}
        disabled={!preview.data || preview.pending}
        onclick={submit}
      >
        {preview.data?.replaces ? 'Replace the grid' : 'Import'}
      </Button>
    {/if}
  {/snippet}
</Dialog>
