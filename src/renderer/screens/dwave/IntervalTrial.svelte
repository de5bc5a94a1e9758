<script lang="ts">
  import { REMOTE_SOLVER_LABELS, type RemoteEstimate } from '../../../core/remote-estimate.ts';
  import { REMOTE_SOLVERS, type RemoteSolverName } from '../../../core/settlement/settings.ts';
  import type { ProjectDay } from '../../../main/benchmark/project-intervals.ts';
  import { Action } from '../../lib/action.svelte.ts';
  import { call, type CallInput } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import {
    Button,
    Card,
    type Column,
    DataTable,
    DateField,
    Failure,
    JobProgress,
    Loaded,
    SelectField,
  } from '../../ui/index.ts';
  import Comparisons from './Comparisons.svelte';
  import ConfirmRemoteDialog from './ConfirmRemoteDialog.svelte';

  const app = useApp();
  const { format } = app;
  const action = new Action();
  const trialDay = resource(() => call('benchmark.day', { day: app.params.day }));
  const job = $derived(app.job('dwave'));
  let solver = $state<RemoteSolverName>('dwave-qpu');
  let selected = $state<string[]>([]);
  let proposal = $state.raw<{ request: CallInput<'dwave.estimate'>; estimate: RemoteEstimate }>();

  const startsMs = $derived(
    (trialDay.data?.intervals ?? [])
      .map(({ startMs }) => startMs)
      .filter((startMs) => selected.includes(String(startMs))),
  );
  const solverOptions = REMOTE_SOLVERS.map((value) => ({ value, label: REMOTE_SOLVER_LABELS[value] }));
  const columns: Column<ProjectDay['intervals'][number]>[] = [
    {
      key: 'time',
      label: 'Interval',
      value: (row) => new Date(row.startMs).toISOString(),
      text: (row) => format.time(row.startMs),
    },
    {
      key: 'sellers',
      label: 'Sellers',
      help: 'Customers on one bus count as one.',
      value: (row) => row.sellers,
    },
    { key: 'buyers', label: 'Buyers', value: (row) => row.buyers },
    { key: 'variables', label: 'Possible trades', value: (row) => row.variables },
  ];

  async function propose(): Promise<void> {
    const request = { solver, startsMs };
    const estimate = await action.run(() => call('dwave.estimate', request));
    proposal = estimate && { request, estimate };
  }

  async function send(request: CallInput<'dwave.estimate'>): Promise<void> {
    proposal = undefined;
    await action.run(() => call('dwave.compare', { ...request, confirmedRemote: true }));
  }
</script>

<div class="stack">
  <Card
    title="Choose intervals"
    description="Each is solved at D-Wave and on this computer. No bill changes. To settle a short period at D-Wave, choose it as the solver under Settle."
  >
    <Loaded resource={trialDay}>
      {#snippet children({ day, firstDay, lastDay, intervals })}
        <div class="chooser">
          <DataTable
            label="Intervals with trades to match"
            rows={intervals}
            {columns}
            rowKey={(row) => String(row.startMs)}
            selection="multiple"
            bind:selected
            filter={false}
            exportable={false}
            maxHeight={230}
            emptyText="Nobody has energy to trade on this day. Try another."
          />
          <div class="stack">
            <DateField
              label="Day"
              value={day}
              min={firstDay}
              max={lastDay}
              onchange={(day) => day && app.setParams({ day })}
            />
            <SelectField label="Solver" bind:value={solver} options={solverOptions} />
            <Button
              variant="primary"
              busy={action.pending || job !== undefined}
              disabled={startsMs.length === 0}
              onclick={propose}
            >
              {startsMs.length > 0 ? `Solve ${format.count(startsMs.length, 'interval')}…` : 'Solve…'}
            </Button>
            <p class="muted small">
              Click a row, and hold Shift for several. You see the cost before anything is sent.
            </p>
          </div>
        </div>
      {/snippet}
    </Loaded>
    <JobProgress {job} />
    <Failure error={action.error} />
  </Card>
  <Comparisons />
</div>

{#if proposal}
  {@const { request, estimate } = proposal}
  <ConfirmRemoteDialog {estimate} onconfirm={() => send(request)} oncancel={() => (proposal = undefined)} />
{/if}

<style>
  .chooser {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 260px;
    align-items: start;
    gap: var(--space-5);
  }
</style>
