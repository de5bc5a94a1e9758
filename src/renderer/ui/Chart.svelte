<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { plot, type PlotOptions } from '@observablehq/plot';
  import { useApp } from '../lib/app.svelte.ts';
  import type { Colours } from '../lib/theme.svelte.ts';
  import { toPicture, toPng } from './chart/export.ts';
  import type { LegendItem, LegendRamp } from './chart/legend.ts';
  import Legend from './Legend.svelte';
  import Menu from './Menu.svelte';

  interface Props {
    /** For screen readers, and the title and name of an exported picture. */
    label: string;
    /** Runs again when the width, the theme or any state that it reads changes. Leave out Plot's own legends. */
    options(context: { width: number; colours: Colours }): PlotOptions;
    height?: number;
    legend?: LegendItem[];
    ramp?: LegendRamp;
    /** A click gives the datum under Plot's pointer, so a mark needs `tip` or `Plot.pointer`. */
    onpick?(datum: unknown): unknown;
  }

  let { label, options, height = 240, legend, ramp, onpick }: Props = $props();
  const app = useApp();
  let width = $state(0);
  let drawn: SVGSVGElement | undefined;

  /** Plot writes its own ticks in American English, where 3,000 is not three. */
  function plotInLocale(given: PlotOptions): ReturnType<typeof plot> {
    const chart = plot(given);
    const { number } = app.format;
    const axes = (['x', 'y'] as const).filter(
      (axis) => chart.scale(axis)?.type === 'linear' && given[axis]?.tickFormat === undefined,
    );
    if (axes.length === 0 || number(1000.5) === '1,000.5') return chart;
    const tickFormat = (tick: number): string =>
      Math.abs(tick) < 1 ? app.format.editable(tick) : number(tick);
    return plot({
      ...given,
      ...Object.fromEntries(axes.map((axis) => [axis, { ...given[axis], tickFormat }])),
    });
  }

  function draw(container: HTMLElement): void {
    if (width === 0) return;
    const chart = plotInLocale({
      width,
      height,
      ...options({ width, colours: app.theme.colours }),
      figure: false,
    });
    drawn = chart as SVGSVGElement;
    // The content security policy refuses Plot's inline style sheet; ours is below.
    chart.querySelector('style')?.remove();
    chart.setAttribute('aria-hidden', 'true');
    // Plot takes a press as "keep this tip", and may clear the value before the click.
    if (onpick) chart.addEventListener('pointerdown', () => chart.value != null && onpick(chart.value), true);
    container.replaceChildren(chart);
  }

  function save(type: 'svg' | 'png'): Promise<void> {
    return app.attempt(async () => {
      if (!drawn) return;
      const picture = await toPicture(drawn, label, legend, ramp);
      await app.host.saveBytes(`${label}.${type}`, type === 'svg' ? picture.svg : await toPng(picture));
    });
  }
</script>

<figure>
  <div class="top">
    <div>
      {#if legend || ramp}<Legend items={legend} {ramp} />{/if}
    </div>
    <Menu
      variant="ghost"
      size="small"
      icon={Download}
      label="Export chart: {label}"
      items={[
        { label: 'Save as PNG', run: () => save('png') },
        { label: 'Save as SVG', run: () => save('svg') },
      ]}
    />
  </div>
  <div
    class="plot"
    class:pickable={onpick}
    role="img"
    aria-label={label}
    style:min-height="{height}px"
    bind:clientWidth={width}
    {@attach draw}
  ></div>
</figure>

<style>
  figure {
    min-width: 0;
  }
  .top {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-2);
    margin-top: calc(-1 * var(--space-2));
  }
  .plot {
    --plot-background: var(--surface);
    contain: inline-size;
    color: var(--text-muted);
  }
  .pickable {
    cursor: pointer;
  }
  .plot > :global(svg) {
    display: block;
    overflow: visible;
    font: 11px var(--font);
  }
  .plot :global(:is(text, tspan)) {
    white-space: pre;
  }
  .plot :global([aria-label='tip']) {
    color: var(--text);
    stroke: var(--border-strong);
  }
</style>
