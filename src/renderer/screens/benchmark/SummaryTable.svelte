<script lang="ts">
  import type { Report, Summary } from '../../../core/benchmark/report.ts';
  import { parameterOf } from '../../../core/matching/parameters.ts';
  import { type Column, DataTable } from '../../ui/index.ts';
  import { solverLabel } from './labels.ts';

  let { report }: { report: Report } = $props();
  const { plan, summaries } = $derived(report);

  function scaled(
    unit: '%' | 'ms',
    label: string,
    of: (row: Summary) => number | null | undefined,
  ): Column<Summary> {
    const value = (row: Summary): number | null => {
      const amount = of(row);
      return amount == null ? null : amount * (unit === '%' ? 100 : 1000);
    };
    return { key: label, label, unit, digits: 2, value };
  }

  const TIMED: Column<Summary>[] = [
    scaled('ms', 'Time', (row) => row.seconds),
    scaled('%', 'Median error', (row) => row.error.median),
    scaled('%', 'Worst error', (row) => row.worstError),
    { key: 'within', label: 'Within 5%', value: (row) => row.within5Percent },
    { key: 'proven', label: 'Proven best', value: (row) => row.proofs?.proven ?? null },
    {
      ...scaled('%', 'Worst gap', (row) => row.proofs?.worstGap),
      help: 'No matching can be better by more than this.',
    },
  ];
  const SAMPLED: Column<Summary>[] = [
    {
      ...scaled('ms', 'Median time to 5%', (row) => row.timeToSolutionS?.median),
      help: 'Blank where too few runs came within 5%.',
    },
    scaled('%', 'Error of an average run', (row) => row.meanError),
    scaled('%', 'Error of the best run', (row) => row.error.median),
  ];
  const columns: Column<Summary>[] = $derived([
    { key: 'family', label: plan.source.kind === 'project' ? 'Size' : 'Grid', value: (row) => row.family },
    { key: 'solver', label: 'Solver', value: (row) => solverLabel(row.solver) },
    ...plan.sweep.map(({ name }) => ({
      key: name,
      label: parameterOf(plan.solvers[0], name).label,
      value: (row: Summary) => row.parameters[name],
    })),
    { key: 'instances', label: 'Problems', value: (row) => row.instances },
    ...(summaries[0].timeToSolutionS ? SAMPLED : TIMED),
    ...(plan.solvers.includes('dwave-qpu')
      ? [scaled('%', 'Broken chains', (row) => row.brokenChainShare)]
      : []),
  ]);
</script>

<DataTable
  label="Benchmark results"
  rows={summaries}
  {columns}
  rowKey={(row) => JSON.stringify([row.family, row.solver, row.timeShare, row.parameters])}
  maxHeight={420}
/>
