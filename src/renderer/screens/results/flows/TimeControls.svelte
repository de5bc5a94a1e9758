<!-- @component Chooses an interval: a day, and a slider through it. Playing runs on into the next day. -->
<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import { intervalStartMs } from '../../../../core/readings/series.ts';
  import { useApp } from '../../../lib/app.svelte.ts';
  import { Button, DateField } from '../../../ui/index.ts';
  import type { RunScene } from '../run-scene.ts';

  const FRAME_MS = 280;

  interface Props {
    scene: RunScene;
    interval: number;
    /** Playing waits for the interval to be on the screen. */
    loading: boolean;
  }

  let { scene, interval = $bindable(), loading }: Props = $props();
  const { format } = useApp();
  const { days, timeline } = $derived(scene);
  const dayAt = $derived(days.findLastIndex(({ first }) => first <= interval));
  const day = $derived(days[dayAt]);
  const clock = $derived(
    [interval, interval + 1].map((at) => format.time(intervalStartMs(timeline, at))).join(' – '),
  );
  let playing = $state(false);

  /** Keeps the time of day. */
  function goToDay(at: number): void {
    const target = days.at(at < 0 ? -1 : at) ?? day;
    interval = target.first + Math.min(interval - day.first, target.count - 1);
  }

  function togglePlay(): void {
    if (!playing && interval === timeline.count - 1) interval = 0;
    playing = !playing;
  }

  $effect(() => {
    if (!playing || loading) return;
    const next = interval + 1;
    const timer = setTimeout(() => (next < timeline.count ? (interval = next) : (playing = false)), FRAME_MS);
    return () => clearTimeout(timer);
  });
</script>

<div class="controls">
  <Button
    variant="primary"
    icon={playing ? Pause : Play}
    label={playing ? 'Pause' : 'Play'}
    disabled={timeline.count < 2}
    onclick={togglePlay}
  />
  <div class="day">
    <Button
      variant="ghost"
      icon={ChevronLeft}
      label="Previous day"
      disabled={dayAt === 0}
      onclick={() => goToDay(dayAt - 1)}
    />
    <DateField
      label="Day"
      hideLabel
      value={day.key}
      min={days[0].key}
      max={days[days.length - 1].key}
      onchange={(key) => key && goToDay(days.findIndex((other) => other.key >= key))}
    />
    <Button
      variant="ghost"
      icon={ChevronRight}
      label="Next day"
      disabled={dayAt === days.length - 1}
      onclick={() => goToDay(dayAt + 1)}
    />
  </div>
  <input
    type="range"
    aria-label="Time of day"
    aria-valuetext={clock}
    min="0"
    max={day.count - 1}
    value={interval - day.first}
    oninput={(event) => (interval = day.first + event.currentTarget.valueAsNumber)}
  />
  <strong class="number">{clock}</strong>
</div>

<style>
  .controls,
  .day {
    display: flex;
    align-items: center;
  }
  .controls {
    gap: var(--space-3);
  }
  input {
    flex: 1;
    min-width: 0;
    accent-color: var(--accent);
  }
  strong {
    min-width: 10.5em;
    text-align: end;
    white-space: nowrap;
  }
</style>
