<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import type { RemoteEstimate } from '../../../core/remote-estimate.ts';
  import { REMOTE_SOLVERS, type Settings } from '../../../core/settlement/settings.ts';
  import { Action } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { missingInputs, useApp } from '../../lib/app.svelte.ts';
  import { goToFinding } from '../../lib/go-to-finding.ts';
  import { Question } from '../../lib/question.svelte.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { Button, Card, Failure, Findings, JobProgress, Loaded, Page } from '../../ui/index.ts';
  import ConfirmRemoteDialog from '../dwave/ConfirmRemoteDialog.svelte';
  import BasicSettings from './BasicSettings.svelte';
  import MethodSettings from './MethodSettings.svelte';
  import RunList from './RunList.svelte';

  const app = useApp();
  const { format } = app;
  const stored = resource(() => call('settings.get'));
  const check = resource(() => call('runs.check'));
  const settling = new Action();
  const sending = new Question<RemoteEstimate, boolean>(false);
  const job = $derived(app.job('run') ?? app.job('estimate'));
  const busy = $derived(settling.pending || job !== undefined);
  const timeline = $derived(check.data?.timeline);
  const missing = $derived(app.project ? missingInputs(app.project) : []);
  let form = $state<HTMLFormElement>();
  /** Changes are saved in order, and a run waits for the last: a click on its button may be what ended an edit. */
  let saved: Promise<unknown> = Promise.resolve();

  function update(changes: Partial<Settings>): void {
    settling.error = undefined;
    saved = saved.then(() => app.attempt(() => call('settings.update', changes)));
  }

  async function settle(resumeId?: number): Promise<void> {
    if (resumeId === undefined && !form?.reportValidity()) return;
    const run = await settling.run(async () => {
      await saved;
      const { solver } = app.runs.find(({ id }) => id === resumeId)?.settings ?? (await call('settings.get'));
      const estimate =
        REMOTE_SOLVERS.some((name) => name === solver) && (await call('runs.estimate', { id: resumeId }));
      if (estimate && !(await sending.ask(estimate))) return;
      const confirmedRemote = Boolean(estimate);
      return resumeId === undefined
        ? call('runs.start', { confirmedRemote })
        : call('runs.resume', { id: resumeId, confirmedRemote });
    });
    if (settling.error && app.screen !== 'settle') app.report(settling.error);
    if (!run) return;
    await app.refresh();
    app.selectRun(run.id);
    if (app.screen === 'settle') app.navigate('results');
    else
      app.toast('The settlement is ready.', { label: 'See the results', run: () => app.navigate('results') });
  }
</script>

<Page
  title="Settle"
  description="Match the neighbours’ trades to the real power flow, and work out who pays what."
>
  <div class="layout">
    <form class="stack" aria-label="Settings" bind:this={form} onsubmit={(event) => event.preventDefault()}>
      <Loaded resource={stored}>
        {#snippet children(settings)}
          <BasicSettings {settings} {update} />
          <MethodSettings {settings} {update} />
        {/snippet}
      </Loaded>
    </form>
    <div class="side stack">
      <Card
        title={timeline ? format.period(timeline) : check.data ? 'Not ready yet' : 'Checking the inputs…'}
        description={timeline
          ? `${format.count(timeline.count, 'interval')} of ${timeline.intervalMinutes} min, ${format.count(app.project?.counts.customers ?? 0, 'customer')}`
          : undefined}
      >
        {#if job}
          <JobProgress {job} />
        {:else}
          <Button variant="primary" icon={Play} {busy} disabled={timeline === null} onclick={() => settle()}>
            Run the settlement
          </Button>
        {/if}
        <Failure error={settling.error} />
        <Loaded resource={check}>
          {#snippet children({ findings })}
            {#if missing.length > 0}
              <p class="muted small">
                The project still needs {new Intl.ListFormat('en-GB').format(missing)}.
                <a href="#/project">See the steps</a>
              </p>
            {:else}
              <Findings {findings} most={3} onselect={(finding) => goToFinding(app, finding)} />
            {/if}
          {/snippet}
        </Loaded>
      </Card>
      <RunList {busy} onresume={settle} onrestore={update} />
    </div>
  </div>
</Page>

{#if sending.request}
  <ConfirmRemoteDialog
    estimate={sending.request}
    onconfirm={() => sending.answer(true)}
    oncancel={() => sending.answer(false)}
  />
{/if}

<style>
  .layout {
    display: grid;
    grid-template-columns: minmax(0, 1fr) clamp(280px, 31%, 420px);
    align-items: start;
    gap: var(--space-4);
  }
  form :global(.columns) {
    grid-template-columns: repeat(auto-fill, minmax(max(170px, 30%), 1fr));
  }
  .side {
    position: sticky;
    top: var(--space-4);
    max-height: calc(100vh - 2 * var(--space-4));
    overflow-y: auto;
  }
  .side > :global(*) {
    flex: none;
  }
</style>
