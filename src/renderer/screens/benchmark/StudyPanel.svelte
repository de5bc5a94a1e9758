<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Gauge from '@lucide/svelte/icons/gauge';
  import Play from '@lucide/svelte/icons/play';
  import type { Plan, Study } from '../../../core/benchmark/plan.ts';
  import { measurementTable, type Report } from '../../../core/benchmark/report.ts';
  import { toCsv } from '../../../core/csv.ts';
  import type { RemoteEstimate } from '../../../core/remote-estimate.ts';
  import { Action } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { Button, Card, EmptyState, Failure, JobProgress, Loaded, Notice } from '../../ui/index.ts';
  import ConfirmRemoteDialog from '../dwave/ConfirmRemoteDialog.svelte';
  import type { Draft } from './draft.svelte.ts';
  import Figures from './Figures.svelte';
  import { STUDY_TEXTS } from './labels.ts';
  import PlanForm from './PlanForm.svelte';
  import SummaryTable from './SummaryTable.svelte';

  const ASK_ABOVE_S = 600;

  let { draft = $bindable(), study }: { draft: Draft; study: Study } = $props();
  const app = useApp();
  const action = new Action();
  const latest = resource(() => call('benchmark.report', { study }));
  const job = $derived(app.job('benchmark'));
  const plan = $derived(draft.plan(study));
  /** Each of D-Wave's solvers is agreed to by itself. */
  let waiting = $state.raw<{ plan: Plan; estimates: RemoteEstimate[] }>();
  let isFresh = $state(false);

  async function start(plan: Plan): Promise<void> {
    const estimate = await action.run(() => call('benchmark.estimate', plan));
    if (!estimate) return;
    const message = `It may take up to ${app.format.duration(estimate.longestSeconds)} on one processor core. You can work meanwhile, and cancelling keeps what has been measured.`;
    const isShort = estimate.longestSeconds <= ASK_ABOVE_S;
    if (isShort || (await app.confirm({ title: 'Run a long benchmark?', message, action: 'Run' }))) {
      await runOnceAgreed(plan, estimate.remote);
    }
  }

  async function runOnceAgreed(plan: Plan, estimates: RemoteEstimate[]): Promise<void> {
    waiting = estimates.length > 0 ? { plan, estimates } : undefined;
    if (waiting) return;
    await action.run(async () => {
      await call('benchmark.run', { ...plan, confirmedRemote: true });
      isFresh = true;
      latest.reload();
    });
  }

  /** The form fills a small window, so new results would otherwise arrive out of sight. */
  function revealIfFresh(results: HTMLElement): void {
    if (!isFresh || latest.pending) return;
    isFresh = false;
    results.scrollIntoView({ block: 'start' });
  }

  function save({ measurements }: Report): Promise<void> {
    const csv = toCsv(measurementTable(measurements), { byteOrderMark: true });
    return app.attempt(() => app.host.saveBytes(`benchmark-${study}.csv`, csv));
  }
</script>

<div class="stack">
  <Card title={STUDY_TEXTS[study].question}>
    {#snippet actions()}
      <Button
        variant="primary"
        icon={Play}
        busy={action.pending || job !== undefined}
        disabled={!plan}
        onclick={() => plan && start(plan)}
      >
        Run benchmark
      </Button>
    {/snippet}
    <div class="stack">
      <PlanForm bind:draft {study} />
      <JobProgress {job} />
      <Failure error={action.error} />
    </div>
  </Card>

  <div class="stack results" {@attach revealIfFresh}>
    <Loaded resource={latest}>
      {#snippet children(report)}
        {#if !report.complete}
          <Notice tone="warning">This benchmark was stopped early, so some problems are missing.</Notice>
        {/if}
        {#each report.notes as note (note)}<Notice tone="note">{note}</Notice>{/each}
        <Figures {report} />
        <Card title="All figures" description="Times are processor time on one core, or what D-Wave charged.">
          {#snippet actions()}
            <Button icon={Download} onclick={() => save(report)}>Export every measurement</Button>
          {/snippet}
          <SummaryTable {report} />
        </Card>
      {/snippet}
      {#snippet empty()}
        <EmptyState
          icon={Gauge}
          title="No results yet"
          message="A quick benchmark takes less than a minute. It changes no bill."
        />
      {/snippet}
    </Loaded>
  </div>
</div>

{#if waiting}
  {@const { plan, estimates } = waiting}
  {#key estimates}
    <ConfirmRemoteDialog
      estimate={estimates[0]}
      onconfirm={() => runOnceAgreed(plan, estimates.slice(1))}
      oncancel={() => (waiting = undefined)}
    />
  {/key}
{/if}

<style>
  .results {
    scroll-margin-top: var(--space-4);
  }
</style>
