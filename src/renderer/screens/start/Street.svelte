<script lang="ts">
  const houses = [
    { x: 130, width: 58, height: 44, solar: true },
    { x: 218, width: 50, height: 36, solar: false },
    { x: 304, width: 62, height: 62, solar: false },
    { x: 394, width: 54, height: 40, solar: true },
  ];
  const GROUND = 178;
  const CABLE = 214;
</script>

<svg viewBox="0 0 440 230" aria-hidden="true">
  <circle cx="58" cy="46" r="34" fill="var(--sun)" opacity="0.18" />
  <circle cx="58" cy="46" r="21" fill="var(--sun)" />
  <g class="trades">
    <path d="M134 100Q176 52 216 110" />
    <path d="M130 96Q210 -6 298 80" />
    <path d="M392 104Q362 40 312 80" />
  </g>
  <path class="ground" d="M8 {GROUND}H434" />
  <path class="cable" d="M48 {GROUND}V{CABLE}H394" />
  <rect class="wall" x="26" y={GROUND - 34} width="44" height="34" rx="4" />
  <path class="mark" d="M36 161a7 7 0 1 0 14 0a7 7 0 1 0-14 0M46 161a7 7 0 1 0 14 0a7 7 0 1 0-14 0" />
  <path class="cable used" d="M130 {CABLE}H394" />
  {#each houses as { x, width, height, solar } (x)}
    {@const [half, eaves] = [width / 2, GROUND - height]}
    <path class="cable used" d="M{x} {GROUND}V{CABLE}" />
    <circle class="joint" cx={x} cy={CABLE} r="5" />
    <path class="wall" d="M{x - half} {GROUND}V{eaves}H{x + half}V{GROUND}Z" />
    <path class="wall" class:solar d="M{x - half - 5} {eaves}l14 -22h{width - 18}l14 22Z" />
    <path class="mark" d="M{x - 16} {GROUND}v-20h11v20M{x + 5} {eaves + 12}h11v10h-11Z" />
  {/each}
</svg>

<style>
  svg {
    width: 100%;
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 1.75;
  }
  .wall,
  .mark {
    fill: none;
    stroke: var(--text-muted);
  }
  .wall {
    fill: var(--surface);
  }
  .solar {
    fill: var(--sun);
  }
  .ground {
    stroke: var(--border-strong);
  }
  .cable {
    fill: none;
    stroke: var(--grid);
    stroke-width: 3;
  }
  .used {
    stroke: var(--community);
  }
  .joint {
    fill: var(--community);
  }
  .trades {
    fill: none;
    stroke: var(--community);
    stroke-dasharray: 0.1 8;
    stroke-width: 3;
  }
</style>
