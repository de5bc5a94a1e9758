<script lang="ts">
  import { timelineEndMs } from '../../../core/readings/series.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Format } from '../../lib/format.ts';
  import { Findings, SelectField, Stat } from '../../ui/index.ts';
  import LayoutCard from './LayoutCard.svelte';
  import LoadCurve from './LoadCurve.svelte';
  import { isBlocked, type Preview, type ReadingsImport } from './readings-import.svelte.ts';

  /** Summing more meters than this for a picture would hold up the dialog. */
  const MOST_SUMMED = 200;

  let { work, preview }: { work: ReadingsImport; preview: Preview } = $props();
  const app = useApp();
  // Days as they will be counted after the import.
  const format = new Format(
    app.format.locale,
    () => (work.adoptTimeZone && preview.otherTimeZone) || app.timeZone,
  );
  const meters = $derived(preview.meters);
  const total = (key: 'importKwh' | 'exportKwh' | 'missingIntervals' | 'estimatedIntervals'): number =>
    meters.reduce((sum, meter) => sum + meter[key], 0);
  const gross = $derived(meters.every(({ kind }) => kind === 'gross'));
  const period = $derived(
    meters.length > 0 &&
      format.dateRange(
        Math.min(...meters.map(({ startMs }) => startMs)),
        Math.max(...meters.map(timelineEndMs)) - 1,
      ),
  );
  const findings = $derived(preview.findings.toSorted((a, b) => b.severity.localeCompare(a.severity)));

  let picked = $state('');
  const choices = $derived([
    ...(meters.length <= MOST_SUMMED ? [{ value: '', label: 'All meters together' }] : []),
    ...meters.map(({ id }) => ({ value: id, label: id })),
  ]);
  const plotted = $derived((choices.find(({ value }) => value === picked) ?? choices[0]).value);
  const provisional = $derived(preview.tables.some(isBlocked));
</script>

{#if period && !provisional}
  <div class="columns totals">
    <Stat plain label="Meters" value={format.number(meters.length)} hint={period} />
    <Stat plain label={gross ? 'Consumed' : 'Taken'} value={format.energy(total('importKwh'))} />
    <Stat plain label={gross ? 'Generated' : 'Fed in'} value={format.energy(total('exportKwh'))} />
    <Stat
      plain
      label="Missing readings"
      value={format.number(total('missingIntervals'))}
      hint="{format.number(total('estimatedIntervals'))} estimated"
    />
  </div>
  <Findings {findings} most={3} />
{/if}

{#each work.layouts as tables (tables[0].signature || tables[0].file)}
  <LayoutCard {tables} {work} />
{/each}

{#snippet picker()}
  <SelectField
    label="Meter to plot"
    hideLabel
    value={plotted}
    options={choices}
    onchange={(id) => (picked = id)}
  />
{/snippet}

{#if work.ready}
  <LoadCurve
    meterIds={plotted ? [plotted] : meters.map(({ id }) => id)}
    importId={preview.importId}
    {gross}
    height={150}
    controls={meters.length > 1 ? picker : undefined}
  />
{/if}

<style>
  .totals {
    --column-width: 160px;
  }
</style>
