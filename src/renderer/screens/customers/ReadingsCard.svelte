<script lang="ts">
  import type { Meter } from '../../../core/readings/series.ts';
  import LoadCurve from '../../imports/readings/LoadCurve.svelte';
  import { Card } from '../../ui/index.ts';
  import FlawCalendar from './FlawCalendar.svelte';

  const MOST_SOURCES = 3;

  let { title, meters }: { title: string; meters: Meter[] } = $props();
  const gross = $derived(meters.every(({ kind }) => kind === 'gross'));
  const sources = $derived([...new Set(meters.map(({ source }) => source))]);
  const description = $derived(
    [
      gross ? 'Gross readings, which show own use' : 'Net readings, so own use is unknown',
      ...sources.slice(0, MOST_SOURCES),
      ...(sources.length > MOST_SOURCES ? ['…'] : []),
    ].join(' · '),
  );
  let week = $state<string | null>(null);
</script>

<Card {title} {description}>
  <div class="stack">
    <LoadCurve meterIds={meters.map(({ id }) => id)} {gross} bind:week>
      {#snippet below(days)}<FlawCalendar {days} onpick={(day) => (week = day)} />{/snippet}
    </LoadCurve>
  </div>
</Card>
