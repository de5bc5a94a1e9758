<!-- @component Finds a bus, a branch or a customer by name. -->
<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import { displayName } from '../../core/customer.ts';
  import { KIND_NAMES } from '../../core/grid/editing/draft.ts';
  import { searchable } from '../ui/table/columns.ts';
  import { nameOf, type Scene, type SceneElement } from './scene.ts';

  let { scene, onfind }: { scene: Scene; onfind(element: SceneElement): void } = $props();

  const MOST_SHOWN = 8;
  const listId = $props.id();
  let input: HTMLInputElement;
  let query = $state('');
  let active = $state(0);
  let focused = $state(false);

  const entries = $derived(
    [
      ...[...scene.buses.values()].flatMap((bus) =>
        bus.customers.map((customer) => ({ name: displayName(customer), kind: 'Customer', element: bus })),
      ),
      ...scene.elements.map((element) => ({
        name: nameOf(element),
        kind: element.kind === 'bus' ? 'Bus' : KIND_NAMES[element.branch.kind],
        element,
      })),
    ].map((entry) => ({ ...entry, key: searchable(entry.name) })),
  );

  const open = $derived(focused && query.trim() !== '');
  const matches = $derived.by(() => {
    if (!open) return [];
    const wanted = searchable(query.trim());
    const words = wanted.split(/\s+/);
    const closeness = ({ key }: { key: string }): number =>
      key === wanted ? 0 : key.startsWith(wanted) ? 1 : 2;
    return entries
      .filter(({ key, kind }) => words.every((word) => key.includes(word) || kind.toLowerCase() === word))
      .sort((a, b) => closeness(a) - closeness(b))
      .slice(0, MOST_SHOWN);
  });

  export function focus(): void {
    input.select();
  }

  function choose(element: SceneElement): void {
    query = '';
    onfind(element);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (!open) return;
    if (event.key === 'ArrowDown') active = Math.min(active + 1, matches.length - 1);
    else if (event.key === 'ArrowUp') active = Math.max(active - 1, 0);
    else if (event.key === 'Enter' && matches[active]) choose(matches[active].element);
    else if (event.key === 'Escape') query = '';
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
</script>

<div class="search">
  <Search size={15} aria-hidden="true" />
  <input
    bind:this={input}
    bind:value={query}
    class="control"
    role="combobox"
    placeholder="Find"
    aria-label="Find a bus, line or customer"
    aria-autocomplete="list"
    aria-expanded={matches.length > 0}
    aria-controls={listId}
    aria-activedescendant={matches[active] && `${listId}-${active}`}
    oninput={() => (active = 0)}
    onfocus={() => (focused = true)}
    onblur={() => (focused = false)}
    {onkeydown}
  />
  <div class="found" id={listId} role="listbox" aria-label="Matches" hidden={matches.length === 0}>
    {#each matches as { name, kind, element }, number (number)}
      <div
        id="{listId}-{number}"
        role="option"
        tabindex="-1"
        aria-selected={number === active}
        onmousedown={(event) => {
          event.preventDefault();
          choose(element);
        }}
      >
        <span class="truncate">{name}</span><span class="muted">{kind}</span>
      </div>
    {/each}
  </div>
  {#if open && matches.length === 0}<p class="found muted" role="status">Nothing has this name.</p>{/if}
</div>

<style>
  .search {
    position: relative;
    flex: 0 1 190px;
    min-width: 90px;
  }

  .search > :global(svg) {
    position: absolute;
    top: 9px;
    left: 9px;
    color: var(--text-muted);
  }

  input {
    padding-left: 30px;
  }

  .found {
    position: absolute;
    top: calc(100% + 4px);
    right: 0;
    z-index: 4;
    width: 280px;
    padding: var(--space-1);
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
    font-size: var(--text-sm);
  }

  p.found,
  [role='option'] {
    padding: 6px var(--space-2);
  }

  [role='option'] {
    display: flex;
    justify-content: space-between;
    gap: var(--space-3);
    border-radius: 4px;
    cursor: pointer;
  }

  [role='option']:hover,
  [aria-selected='true'] {
    background: var(--accent-soft);
  }
</style>
