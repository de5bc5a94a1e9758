<script lang="ts">
  import type { LegendItem, LegendRamp } from './chart/legend.ts';

  let { items = [], ramp }: { items?: LegendItem[]; ramp?: LegendRamp } = $props();
</script>

<ul aria-label="Legend">
  {#each items as { label, colour, shape = 'box' }, at (at)}
    <li><span class={shape} style:color={colour}></span>{label}</li>
  {/each}
  {#if ramp}
    <li>
      {ramp.from}<span class="ramp" style:background="linear-gradient(90deg, {ramp.colours.join()})"
      ></span>{ramp.to}
    </li>
  {/if}
</ul>

<style>
  ul,
  li {
    display: flex;
    align-items: center;
  }
  ul {
    flex-wrap: wrap;
    gap: var(--space-1) var(--space-4);
    margin: 0;
    padding: 0;
    color: var(--text-muted);
    font-size: var(--text-xs);
  }
  li {
    gap: 6px;
  }
  .box {
    width: 10px;
    height: 10px;
    border-radius: 3px;
    background: currentColor;
  }
  .line,
  .dashed {
    width: 14px;
    border-top: 2px solid;
  }
  .dashed {
    border-top-style: dashed;
  }
  .ramp {
    width: 100px;
    height: 10px;
    border-radius: 3px;
  }
</style>
