<script lang="ts">
  import ChartSpline from '@lucide/svelte/icons/chart-spline';
  import { untrack } from 'svelte';
  import type { Settings } from '../../../../core/settlement/settings.ts';
  import { Action } from '../../../lib/action.svelte.ts';
  import { call, type CallInput } from '../../../lib/api.ts';
  import { useApp } from '../../../lib/app.svelte.ts';
  import { resource } from '../../../lib/resource.svelte.ts';
  import { Button, Card, EmptyState, Failure, JobProgress, Loaded } from '../../../ui/index.ts';
  import StudyDialog from './StudyDialog.svelte';
  import StudyResult from './StudyResult.svelte';

  type Request = CallInput<'planning.studyFees'>;

  /** A period this short is solved at every rate within moments. */
  const FEW_INTERVALS = 100;

  const app = useApp();
  const loaded = resource(async () => {
    const [settings, last] = await Promise.all([call('settings.get'), call('planning.lastStudy')]);
    return { settings, last };
  });
  const studying = new Action();
  const job = $derived(app.job('feeStudy'));
  let choosing = $state(false);
  let started = false;

  function usualRequest({ alpha }: Settings): Request {
    return { alphas: alpha === null ? [null] : [alpha / 10, alpha / 5, alpha] };
  }

  function start(request: Request): void {
    [started, choosing] = [true, false];
    void studying.run(() => call('planning.studyFees', request).then(() => app.refresh()));
  }

  // Where it is quick, nobody should have to ask for it.
  $effect(() => {
    const { data } = loaded;
    const current = app.finishedRuns.find(({ changed }) => changed.length === 0)?.headline;
    if (started || job || !data || data.last || !current) return;
    if (data.settings.alpha === null || current.timeline.count <= FEW_INTERVALS)
      untrack(() => start(usualRequest(data.settings)));
  });
</script>

<Failure error={studying.error} />
{#if job}
  <Card title="Trying fee rates"><JobProgress {job} /></Card>
{/if}
<Loaded resource={loaded}>
  {#snippet children({ settings, last })}
    {#if last}
      {#key JSON.stringify(last.request)}
        <StudyResult study={last.study} {settings} onchoose={() => (choosing = true)} />
      {/key}
    {:else if !job}
      <Card>
        <EmptyState
          icon={ChartSpline}
          title="What does each fee rate do?"
          message="The study bills the project at many rates. It shows what the grid operator collects, how much is shared, and what each member pays."
        >
          <Button variant="primary" busy={studying.pending} onclick={() => start(usualRequest(settings))}>
            Run the study
          </Button>
          <Button onclick={() => (choosing = true)}>Curves and range…</Button>
        </EmptyState>
      </Card>
    {/if}
    {#if choosing}
      <StudyDialog
        request={last?.request ?? usualRequest(settings)}
        divisible={settings.trades === 'divisible'}
        onstart={start}
        onclose={() => (choosing = false)}
      />
    {/if}
  {/snippet}
</Loaded>
