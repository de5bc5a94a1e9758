<script lang="ts">
  import { describeSolverTime } from '../../../core/remote-estimate.ts';
  import type { Comparison } from '../../../main/dwave/trial.ts';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { Card, type Column, DataTable, Loaded, Notice, Stat } from '../../ui/index.ts';

  /** Scores closer than this, relatively, differ by rounding only. */
  const TIE = 1e-9;
  const MANY_BROKEN_CHAINS = 0.1;

  const { format } = useApp();
  const comparisons = resource(() => call('dwave.comparisons'));

  /** Positive where D-Wave did worse. */
  function lag({ remote, local }: Comparison): number {
    const difference = remote.objective - local.objective;
    return Math.abs(difference) <= TIE * Math.max(Math.abs(local.objective), TIE)
      ? 0
      : difference / Math.abs(local.objective);
  }

  function verdict(row: Comparison): string {
    const amount = Math.abs(lag(row));
    if (amount === 0) return 'The same';
    return `${Number.isFinite(amount) ? format.percent(amount, 1) : 'Much'} ${lag(row) > 0 ? 'worse' : 'better'}`;
  }

  const score = 'Grid fees plus a penalty for power flow that the trades leave unexplained. Lower is better.';
  const columns: Column<Comparison>[] = [
    {
      key: 'time',
      label: 'Interval',
      value: (row) => new Date(row.startMs).toISOString(),
      text: (row) => format.dateTime(row.startMs),
    },
    { key: 'solver', label: 'Solver', value: (row) => row.remote.solverName },
    { key: 'verdict', label: 'Difference', unit: '%', value: (row) => 100 * lag(row), text: verdict },
    { key: 'remote', label: 'D-Wave’s score', help: score, digits: 4, value: (row) => row.remote.objective },
    { key: 'local', label: 'Local score', help: score, digits: 4, value: (row) => row.local.objective },
    {
      key: 'broken',
      label: 'Broken chains',
      unit: '%',
      help: 'How often the qubits that stand for one trade disagreed.',
      digits: 1,
      value: ({ remote }) => remote.brokenChainShare && 100 * remote.brokenChainShare,
    },
    { key: 'variables', label: 'Possible trades', hidden: true, value: (row) => row.variables },
    {
      key: 'factor',
      label: 'Chain strength factor',
      hidden: true,
      value: (row) => row.remote.parameters?.chainStrengthFactor,
    },
    { key: 'reads', label: 'Reads', hidden: true, value: (row) => row.remote.parameters?.reads },
    {
      key: 'anneal',
      label: 'Annealing time',
      unit: 'µs',
      hidden: true,
      value: (row) => row.remote.parameters?.annealingTimeUs,
    },
    {
      key: 'remoteTime',
      label: 'D-Wave’s time',
      unit: 's',
      hidden: true,
      value: (row) => row.remote.seconds,
    },
    { key: 'localSolver', label: 'Local solver', hidden: true, value: (row) => row.local.solver },
    { key: 'localTime', label: 'Local time', unit: 's', hidden: true, value: (row) => row.local.seconds },
  ];

  const tally = (rows: Comparison[], sign: number): string =>
    format.number(rows.filter((row) => Math.sign(lag(row)) === sign).length);
  const timeOf = (rows: Comparison[], side: 'remote' | 'local'): string =>
    describeSolverTime(
      rows.reduce((sum, row) => sum + row[side].seconds, 0),
      format.locale,
    );
</script>

<Card
  title="D-Wave against this computer"
  description="Both answers are scored here, and lower is better. The list lasts until you close the project."
>
  <Loaded resource={comparisons}>
    {#snippet empty()}<p class="muted">No interval has been solved at D-Wave yet.</p>{/snippet}
    {#snippet children(rows)}
      {@const broken = rows[rows.length - 1].remote.brokenChainShare ?? 0}
      <div class="stack">
        <div class="columns" style:--column-width="140px">
          <Stat plain label="This computer was better" value={tally(rows, 1)} />
          <Stat plain label="Both the same" value={tally(rows, 0)} />
          <Stat plain label="D-Wave was better" value={tally(rows, -1)} />
          <Stat
            plain
            label="Solver time at D-Wave"
            value={timeOf(rows, 'remote')}
            hint="{timeOf(rows, 'local')} on this computer"
          />
        </div>
        {#if broken > MANY_BROKEN_CHAINS}
          <Notice>
            In the last job {format.percent(broken)} of the chains broke. A higher chain strength factor, under
            Account and solvers, may give better answers.
          </Notice>
        {/if}
        <DataTable
          label="D-Wave comparison"
          rows={rows.toReversed()}
          {columns}
          rowKey={(row) => String(rows.indexOf(row))}
          filter={false}
        />
      </div>
    {/snippet}
  </Loaded>
</Card>
