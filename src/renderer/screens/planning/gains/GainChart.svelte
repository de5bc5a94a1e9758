<script lang="ts">
  import * as Plot from '@observablehq/plot';
  import { EVEN_CT } from '../../../../core/planning/methods/method.ts';
  import { useApp } from '../../../lib/app.svelte.ts';
  import type { Colours } from '../../../lib/theme.svelte.ts';
  import Chart from '../../../ui/Chart.svelte';
  import type { LegendItem } from '../../../ui/chart/legend.ts';
  import { type Gain, gainColour, signedMoney } from './gain.ts';

  const MOST_BARS = 40;
  const BAR_HEIGHT = 19;
  const LETTER_WIDTH = 7;

  let { gains, label, legend }: { gains: Gain[]; label: string; legend: LegendItem[] } = $props();
  const { format } = useApp();
  const sorted = $derived(gains.toSorted((a, b) => b.gainCt - a.gainCt));
  const shown = $derived(sorted.toSpliced(MOST_BARS / 2, Math.max(0, sorted.length - MOST_BARS)));

  function options({ colours }: { colours: Colours }): Plot.PlotOptions {
    const figures = (losing: boolean): Plot.Markish =>
      Plot.text(
        shown.filter(({ gainCt }) => gainCt <= -EVEN_CT === losing),
        {
          x: 'gainCt',
          y: 'id',
          text: ({ gainCt }: Gain) => signedMoney(gainCt, format),
          textAnchor: losing ? 'end' : 'start',
          dx: losing ? -4 : 4,
          fill: colours.text,
          fontVariant: 'tabular-nums',
        },
      );
    const nameOf = (id: string): string => shown.find((gain) => gain.id === id)?.name ?? id;
    const [lowestCt, highestCt] = [
      Math.min(0, shown.at(-1)?.gainCt ?? 0),
      Math.max(1, shown[0]?.gainCt ?? 0),
    ];
    const roomFor = (ct: number): number => LETTER_WIDTH * (signedMoney(ct, format).length + 1);
    return {
      marginLeft: 150,
      marginTop: 4,
      marginBottom: 4,
      marginRight: 0,
      x: {
        axis: null,
        domain: [lowestCt, highestCt],
        insetLeft: lowestCt <= -EVEN_CT ? roomFor(lowestCt) : 4,
        insetRight: roomFor(highestCt),
      },
      y: { domain: shown.map(({ id }) => id), padding: 0.25 },
      marks: [
        Plot.axisY({
          label: null,
          tickSize: 0,
          tickFormat: nameOf,
          textOverflow: 'ellipsis',
          lineWidth: 13,
          fill: colours.text,
        }),
        Plot.gridY({ strokeOpacity: 0.07 }),
        Plot.barX(shown, {
          x: 'gainCt',
          y: 'id',
          fill: ({ gainCt }: Gain) => gainColour(gainCt, colours),
          rx: 2,
        }),
        Plot.ruleX([0], { stroke: colours.borderStrong }),
        figures(false),
        figures(true),
      ],
      color: { type: 'identity' },
    };
  }
</script>

<Chart {label} {legend} {options} height={8 + Math.max(3, shown.length) * BAR_HEIGHT} />
{#if shown.length < gains.length}
  <p class="muted small">The {MOST_BARS / 2} at either end, of {gains.length}. The table has them all.</p>
{/if}
