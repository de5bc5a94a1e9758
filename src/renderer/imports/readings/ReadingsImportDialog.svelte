<script lang="ts">
  import { Action } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Button, Dialog, Failure, JobProgress } from '../../ui/index.ts';
  import AssignStep from './AssignStep.svelte';
  import CheckStep from './CheckStep.svelte';
  import { ReadingsImport } from './readings-import.svelte.ts';

  let { paths, onclose }: { paths: string[]; onclose(): unknown } = $props();
  const app = useApp();
  const work = new ReadingsImport(() => paths);
  const saving = new Action();
  const preview = $derived(work.preview.data);
  let assigning = $state(false);
  work.adoptTimeZone = app.project?.counts.meters === 0;

  async function save(): Promise<void> {
    const count = app.format.count(preview?.meters.length ?? 0, 'meter');
    await saving.run(async () => {
      await work.commit();
      app.toast(`Imported the readings of ${count}.`);
      onclose();
    });
  }

  function cancel(): void {
    const job = app.job('readings');
    if (job) void app.attempt(() => call('jobs.cancel', { id: job.id }));
    onclose();
  }
</script>

<Dialog
  title={assigning ? 'Import readings: whose are they?' : 'Import readings'}
  size="large"
  onclose={cancel}
>
  <div class="stack" aria-busy={work.preview.pending}>
    {#if work.preview.error}
      <Failure error={work.preview.error} onretry={work.preview.reload} />
    {:else if !preview}
      <JobProgress job={app.job('readings')} />
    {:else if assigning}
      <AssignStep {work} {preview} />
    {:else}
      <CheckStep {work} {preview} />
    {/if}
    <Failure error={saving.error} />
  </div>
  {#snippet actions()}
    <span class="muted small step">Step {assigning ? 2 : 1} of 2</span>
    <Button onclick={cancel}>Cancel</Button>
    {#if assigning}<Button onclick={() => (assigning = false)}>Back</Button>{/if}
    <Button
      variant="primary"
      busy={saving.pending || (!!preview && work.preview.pending)}
      disabled={!work.ready || (assigning && (work.proposal.pending || !work.proposal.data))}
      onclick={() => (assigning ? save() : (assigning = true))}
    >
      {assigning ? 'Import' : 'Next'}
    </Button>
  {/snippet}
</Dialog>

<style>
  .step {
    margin-right: auto;
  }
</style>
