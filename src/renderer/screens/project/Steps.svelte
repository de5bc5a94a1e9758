<script lang="ts">
  import type { Finding, InputName } from '../../../core/findings.ts';
  import { call } from '../../lib/api.ts';
  import { type ProjectStatus, useApp } from '../../lib/app.svelte.ts';
  import { startImport } from '../../lib/imports.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { Button } from '../../ui/index.ts';
  import Step from './Step.svelte';

  let { counts, findings }: { counts: ProjectStatus['counts']; findings: Finding[] } = $props();
  const app = useApp();
  const { count, dateRange, period, energy } = app.format;
  const periods = resource(() => call('periods.list'));
  const lastClosed = $derived(periods.data?.closed.at(-1));
  const run = $derived(app.finishedRuns.at(0));
  const next = $derived(
    [counts.buses, counts.meters, counts.customers, run].findIndex((done) => !done) + 1 || 5,
  );
  const variant = (step: number): 'primary' | 'secondary' => (step === next ? 'primary' : 'secondary');

  function flagOf(input: InputName, present: number): string | undefined {
    if (present === 0) return 'Missing';
    return findings.some((found) => found.input === input && found.severity === 'error')
      ? 'Needs attention'
      : undefined;
  }
</script>

{#snippet link(step: number, screen: string, label: string)}
  <Button variant={variant(step)} onclick={() => app.navigate(screen)}>{label}</Button>
{/snippet}

<ol aria-label="Steps">
  <Step
    number={1}
    title="Grid"
    done={!flagOf('grid', counts.buses)}
    flag={flagOf('grid', counts.buses)}
    detail={counts.buses > 0
      ? `${count(counts.buses, 'bus', 'buses')} and ${count(counts.branches, 'link')} between them`
      : 'The cables and transformers: a table of lines, or a file from a grid planning program.'}
  >
    {@render link(0, 'grid', counts.buses > 0 ? 'See the grid' : 'Draw it')}
    <Button variant={variant(1)} onclick={() => startImport(app, 'grid')}>Import a grid…</Button>
  </Step>
  <Step
    number={2}
    title="Meter readings"
    done={!flagOf('readings', counts.meters)}
    flag={flagOf('readings', counts.meters)}
    detail={counts.meters > 0
      ? count(counts.meters, 'meter')
      : 'What each meter drew and fed in, interval by interval, as the metering portal exports it.'}
  >
    <Button variant={variant(2)} onclick={() => startImport(app, 'readings')}>Import readings…</Button>
  </Step>
  <Step
    number={3}
    title="Customers"
    done={!flagOf('customers', counts.customers)}
    flag={flagOf('customers', counts.customers)}
    detail={counts.customers > 0
      ? count(counts.customers, 'customer')
      : 'Who has which meter, and where on the grid they are.'}
  >
    {@render link(3, 'customers', counts.customers > 0 ? 'See the customers' : 'Add customers')}
  </Step>
  <Step
    number={4}
    title="Settlement"
    done={run?.changed.length === 0}
    flag={run?.changed.length ? 'Inputs have changed' : undefined}
    detail={run?.headline
      ? `${period(run.headline.timeline)}: ${energy(run.headline.sharedKwh)} shared`
      : 'Choose the period and the prices, and work out who pays what.'}
  >
    {#if run}{@render link(0, 'results', 'See the results')}{/if}
    {@render link(4, 'settle', run ? 'Settle again' : 'Go to Settle')}
  </Step>
  <Step
    number={5}
    title="Statements"
    done={lastClosed !== undefined && periods.data?.open.length === 0}
    detail={lastClosed
      ? `Last closed: ${dateRange(lastClosed.from, lastClosed.to)}`
      : 'A PDF for each member, with the fee explained.'}
  >
    <Button variant={variant(5)} disabled={!run} onclick={() => app.navigate('statements')}>
      Go to Statements
    </Button>
  </Step>
</ol>

<style>
  ol {
    margin: 0;
    padding: 0;
  }
</style>
