<!-- @component A map beside a panel of figures, which together take the height that is left. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    map: Snippet;
    panel: Snippet;
    /** The panel's share of the width, from 0 to 1. In a wide window the map gets more. */
    panelShare: number;
  }

  let { map, panel, panelShare }: Props = $props();
</script>

<div class="split" style:grid-template-columns="minmax(0, 1fr) min({100 * panelShare}%, 620px)">
  <div class="side">{@render map()}</div>
  <div class="side stack">{@render panel()}</div>
</div>

<style>
  .split {
    display: grid;
    flex: 1;
    grid-template-rows: minmax(360px, 1fr);
    gap: var(--space-4);
    min-height: 0;
  }
  .side {
    min-height: 0;
    gap: var(--space-3);
  }
</style>
