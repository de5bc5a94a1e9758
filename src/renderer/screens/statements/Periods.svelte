<script lang="ts">
  import { type Days, daysOf } from '../../../core/billing/periods.ts';
  import { REMOTE_SOLVERS } from '../../../core/settlement/settings.ts';
  import { Action } from '../../lib/action.svelte.ts';
  import { call, type CallOutput } from '../../lib/api.ts';
  import { type Run, useApp } from '../../lib/app.svelte.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { zoneName } from '../../lib/time-zones.ts';
  import { Badge, Button, Card, Failure, JobProgress, Loaded, Menu, Segmented } from '../../ui/index.ts';
  import { numberRange } from './exporting.ts';
  import VerifyDialog from './VerifyDialog.svelte';

  type Closed = CallOutput<'periods.list'>['closed'][number];

  const CYCLES = [
    { value: 'month', label: 'Monthly' },
    { value: 'quarter', label: 'Quarterly' },
    { value: 'year', label: 'Yearly' },
  ] as const;

  const app = useApp();
  const { format } = app;
  const periods = resource(() => call('periods.list'));
  const settling = new Action();
  let verifying = $state.raw<Closed>();

  function draftOf({ from, to }: Days): Run | undefined {
    return app.finishedRuns.find(({ headline, settings }) => {
      const days = headline && daysOf(headline.timeline, settings.timeZone);
      return days?.from === from && days.to === to;
    });
  }

  function open(runId: number): void {
    app.selectRun(runId);
    app.navigate('statements');
  }

  async function runAndOpen(start: () => Promise<{ id: number } | undefined>): Promise<void> {
    const run = await settling.run(start);
    await app.refresh();
    if (run && app.screen === 'statements') open(run.id);
  }

  function settle({ from, to }: Days): Promise<void> {
    return runAndOpen(async () => {
      await call('settings.update', { from, to });
      const { solver } = await call('settings.get');
      if (!REMOTE_SOLVERS.some((remote) => remote === solver)) return call('runs.start', {});
      // That screen asks before anything is sent.
      app.navigate('settle');
    });
  }

  function moreFor({
    runId,
    rho,
    correctedById,
  }: Closed): { label: string; disabled: boolean; run(): unknown }[] {
    return [
      {
        label: 'Correct with today’s readings',
        disabled: correctedById !== null || settling.pending,
        run: () => runAndOpen(() => call('periods.correct', { runId })),
      },
      {
        label: 'Fix its fee rate as the tariff',
        disabled: periods.data?.fixedRho === rho,
        run: () => app.attempt(() => call('periods.fixRho', { runId })),
      },
    ];
  }
</script>

<Loaded resource={periods}>
  {#snippet children({ cycle, fixedRho, open: openPeriods, closed })}
    <JobProgress job={app.job('run')} />
    <Failure error={settling.error} />
    <div class="columns" style:--column-width="420px">
      <Card
        title="Still to be closed"
        description="By the calendar of {zoneName(app.timeZone)}. {fixedRho === null
          ? 'Each gets its own fee rate, found from the recovery target.'
          : `The fee rate is fixed at ${format.number(fixedRho, 2)}.`}"
      >
        <Segmented
          label="Length of a period"
          value={cycle}
          options={CYCLES}
          onchange={(value) => app.attempt(() => call('billing.update', { cycle: value }))}
        />
        <ul>
          {#each openPeriods as period (period.from)}
            {@const draft = draftOf(period)}
            <li class="row">
              <div>
                <p>
                  <strong>{period.name}</strong>
                  {#if !period.complete}<Badge>In part</Badge>{/if}
                </p>
                <p class="small muted">{format.dateRange(period.from, period.to)}</p>
              </div>
              {#if draft}<Button size="small" onclick={() => open(draft.id)}>Open drafts</Button>{/if}
              <Button
                size="small"
                aria-label="Settle {period.name}"
                disabled={settling.pending}
                onclick={() => settle(period)}
              >
                Settle
              </Button>
            </li>
          {:else}
            <li class="muted">
              {closed.length > 0 ? 'All days that have readings are closed.' : 'Import readings first.'}
            </li>
          {/each}
        </ul>
      </Card>

      <Card title="Closed" description="Frozen with their inputs and PDFs. Later edits cannot change them.">
        <ul>
          {#each closed.toReversed() as period (period.id)}
            <li class="row">
              <div>
                <p>
                  <strong>{format.dateRange(period.from, period.to)}</strong>
                  {#if period.correctsId !== null}<Badge tone="note">Correction</Badge>{/if}
                  {#if period.correctedById !== null}<Badge>Corrected since</Badge>{/if}
                </p>
                <p class="small muted">
                  No. {numberRange(period.numbers)} · Fee rate {format.number(period.rho, 2)}
                </p>
              </div>
              <Button size="small" onclick={() => open(period.runId)}>Open</Button>
              <Button size="small" onclick={() => (verifying = period)}>Verify</Button>
              <Menu size="small" items={moreFor(period)}>More</Menu>
            </li>
          {:else}
            <li class="muted">None yet. Settle a period, check its drafts, and close it from there.</li>
          {/each}
        </ul>
      </Card>
    </div>
  {/snippet}
</Loaded>

{#if verifying}<VerifyDialog
    runId={verifying.runId}
    period={verifying}
    onclose={() => (verifying = undefined)}
  />{/if}

<style>
  .columns {
    align-items: start;
  }
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    padding: var(--space-3) 0;
  }
  li + li {
    border-top: 1px solid var(--border);
  }
  li > div:first-child {
    flex: 1 1 180px;
  }
</style>
