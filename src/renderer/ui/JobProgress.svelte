<script lang="ts">
  import { call, type JobStatus } from '../lib/api.ts';
  import { useApp } from '../lib/app.svelte.ts';
  import Button from './Button.svelte';

  let { job }: { job: JobStatus | undefined } = $props();
  const app = useApp();
  const { percent, duration } = app.format;
</script>

{#if job}
  <div class="job">
    <div class="status">
      <p class="small">
        <span class="truncate">{job.stage || job.label}</span>
        <span class="muted number">
          {percent(job.fraction)}{job.secondsLeft === null
            ? ''
            : ` · about ${duration(Math.ceil(job.secondsLeft))} left`}
        </span>
      </p>
      <progress value={job.fraction} aria-label={job.label}></progress>
    </div>
    <Button size="small" onclick={() => app.attempt(() => call('jobs.cancel', { id: job.id }))}>
      Cancel
    </Button>
  </div>
{/if}

<style>
  .job {
    display: flex;
    align-items: center;
    gap: var(--space-4);
  }
  .status {
    flex: 1;
    min-width: 0;
  }
  p {
    display: flex;
    justify-content: space-between;
    gap: var(--space-3);
    margin-bottom: var(--space-1);
    white-space: nowrap;
  }
</style>
