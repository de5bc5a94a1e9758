<script lang="ts" generics="Id extends string">
  import type { Snippet } from 'svelte';
  import { useApp } from '../lib/app.svelte.ts';

  interface Props {
    label: string;
    tabs: readonly { id: Id; label: string }[];
    /** The route parameter that holds the open tab. Inside a dialog pass `null`. */
    param?: string | null;
    /** Lets the panel take the height that is left, in a `Page` with `fill`. */
    fill?: boolean;
    children: Snippet<[Id]>;
  }

  let { label, tabs, param = 'tab', fill, children }: Props = $props();
  const app = useApp();
  const id = $props.id();
  let local = $state<Id>();
  const wanted = $derived(param ? app.params[param] : local);
  const active = $derived((tabs.find((tab) => tab.id === wanted) ?? tabs[0]).id);

  function open(tab: Id): void {
    if (param) app.setParams({ [param]: tab });
    else local = tab;
  }

  function move(event: KeyboardEvent, from: number): void {
    const to = { ArrowLeft: from - 1, ArrowRight: from + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const tab = tabs[(to + tabs.length) % tabs.length].id;
    open(tab);
    document.getElementById(`${id}-${tab}`)?.focus();
  }
</script>

<div class="stack" class:fill>
  <div role="tablist" aria-label={label}>
    {#each tabs as tab, at (tab.id)}
      <button
        type="button"
        role="tab"
        id="{id}-{tab.id}"
        aria-selected={tab.id === active}
        aria-controls="{id}-panel"
        tabindex={tab.id === active ? 0 : -1}
        onclick={() => open(tab.id)}
        onkeydown={(event) => move(event, at)}
      >
        {tab.label}
      </button>
    {/each}
  </div>
  <div role="tabpanel" id="{id}-panel" aria-labelledby="{id}-{active}" class="stack" class:fill>
    {@render children(active)}
  </div>
</div>

<style>
  .fill {
    flex: 1;
    min-height: 0;
  }
  [role='tablist'] {
    display: flex;
    flex-wrap: wrap;
    gap: 0 var(--space-5);
    box-shadow: inset 0 -1px var(--border);
  }
  button {
    padding: 6px 0 var(--space-2);
    border: 0;
    border-bottom: 2px solid transparent;
    background: none;
    color: var(--text-muted);
    font-weight: 500;
    cursor: pointer;
  }
  button:hover {
    color: var(--text);
  }
  button[aria-selected='true'] {
    border-color: var(--accent);
    color: var(--text);
  }
</style>
