<!-- @component The key to the symbols that a scene uses. -->
<script lang="ts">
  import type { Scene } from './scene.ts';
  import { HOUSE, SYMBOLS } from './symbols.ts';

  let { scene }: { scene: Scene } = $props();

  const buses = $derived([...scene.buses.values()]);
  const branches = $derived([...scene.branches.values()].map(({ branch }) => branch));
  const homes = $derived(buses.filter(({ customers }) => customers.length > 0));
  const withMember = $derived(homes.filter(({ customers }) => customers.some(({ member = true }) => member)));
  const switches = $derived(branches.filter((branch) => branch.kind === 'switch'));
  const house = HOUSE.map((value) => value * 9).join(' ');

  const entries = $derived(
    [
      { name: 'Grid connection', shown: buses.some((bus) => bus.isConnection), symbol: connection },
      { name: 'Customer', shown: withMember.length > 0, symbol: member },
      { name: 'Not a member', shown: homes.length > withMember.length, symbol: nonMember },
      { name: 'Bus', shown: true, symbol: bus },
      { name: 'Line', shown: true, symbol: line },
      {
        name: 'Transformer',
        shown: branches.some(({ kind }) => kind === 'transformer'),
        symbol: transformer,
      },
      { name: 'Closed switch', shown: switches.some(({ closed }) => closed), symbol: closedSwitch },
      { name: 'Open switch', shown: switches.some(({ closed }) => !closed), symbol: openSwitch },
      { name: 'Out of service', shown: branches.some(({ inService }) => !inService), symbol: unused },
    ].filter(({ shown }) => shown),
  );
</script>

{#snippet connection()}
  <path class="solid" d="M-10 -10h20v20h-20Z" /><path class="hatching" d={SYMBOLS.hatching} />
{/snippet}
{#snippet member()}<polygon points={house} fill="var(--community)" />{/snippet}
{#snippet nonMember()}<polygon points={house} fill="var(--grid)" />{/snippet}
{#snippet bus()}<circle r="4.5" fill="var(--text-muted)" />{/snippet}
{#snippet line()}<path d="M-11 0h22" stroke="var(--grid)" stroke-width="2.5" />{/snippet}
{#snippet transformer()}<path class="outline" d={SYMBOLS.transformer} />{/snippet}
{#snippet closedSwitch()}{@render line()}<path class="solid" d={SYMBOLS.closedSwitch} />{/snippet}
{#snippet openSwitch()}<path class="outline" d="M-12 0h4 M8 0h4 {SYMBOLS.openSwitch}" />{/snippet}
{#snippet unused()}
  <path d="M-11 0h22" stroke="var(--border-strong)" stroke-width="2.5" stroke-dasharray="5 4" />
{/snippet}

<ul aria-label="Legend">
  {#each entries as { name, symbol } (name)}
    <li><svg viewBox="-12 -12 24 24" aria-hidden="true">{@render symbol()}</svg>{name}</li>
  {/each}
</ul>

<style>
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1) var(--space-4);
    margin: 0;
    padding: 0;
  }

  li {
    display: flex;
    align-items: center;
    gap: 6px;
  }

  svg {
    width: 18px;
    height: 18px;
  }

  .solid {
    fill: var(--text);
  }

  .hatching {
    fill: none;
    stroke: var(--surface);
    stroke-width: 1.2;
  }

  .outline {
    fill: none;
    stroke: var(--text);
    stroke-width: 1.8;
  }
</style>
