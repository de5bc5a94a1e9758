<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { ComponentProps } from 'svelte';
  import Button from './Button.svelte';

  /** The button takes all other props. */
  interface Props extends ComponentProps<typeof Button> {
    items: { label: string; icon?: LucideIcon; disabled?: boolean; run(): unknown }[];
  }

  let { items, ...button }: Props = $props();
  const id = $props.id();
  let menu: HTMLElement;
  let open = $state(false);

  const enabledItems = (list: HTMLElement): HTMLElement[] => [
    ...list.querySelectorAll<HTMLElement>('button:enabled'),
  ];

  /** The event comes late, by when the chosen item may have removed the menu and cleared `menu`. */
  function toggled({ newState, currentTarget }: ToggleEvent & { currentTarget: HTMLElement }): void {
    open = newState === 'open';
    if (open) enabledItems(currentTarget)[0]?.focus();
  }

  /** Below the button and flush with its right edge, or wherever else there is room. */
  function place(): void {
    const anchor = document.querySelector(`[popovertarget="${id}"]`)?.getBoundingClientRect();
    if (!anchor) return;
    const [below, above] = [innerHeight - anchor.bottom, anchor.top];
    const fitsBelow = below > Math.min(above, 32 * items.length + 24);
    const fitsLeft = anchor.right > 260;
    menu.style.maxHeight = `${(fitsBelow ? below : above) - 12}px`;
    menu.style.top = fitsBelow ? `${anchor.bottom + 4}px` : 'auto';
    menu.style.bottom = fitsBelow ? 'auto' : `${innerHeight - anchor.top + 4}px`;
    menu.style.right = fitsLeft ? `${innerWidth - anchor.right}px` : 'auto';
    menu.style.left = fitsLeft ? 'auto' : `${anchor.left}px`;
  }

  function move(event: KeyboardEvent): void {
    if (event.key === 'Tab') return menu.hidePopover();
    const all = enabledItems(menu);
    const from = all.indexOf(document.activeElement as HTMLElement);
    const to = { ArrowUp: from - 1, ArrowDown: from + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    all.at(to % all.length)?.focus();
  }
</script>

<Button {...button} popovertarget={id} aria-haspopup="menu" aria-expanded={open} />
<div
  {id}
  bind:this={menu}
  popover="auto"
  role="menu"
  tabindex="-1"
  onbeforetoggle={place}
  ontoggle={toggled}
  onkeydown={move}
>
  {#each items as item (item.label)}
    <button
      type="button"
      role="menuitem"
      disabled={item.disabled}
      onclick={() => {
        menu.hidePopover();
        item.run();
      }}
    >
      {#if item.icon}<item.icon size={16} aria-hidden="true" />{/if}{item.label}
    </button>
  {/each}
</div>

<style>
  div {
    min-width: 160px;
    margin: 0;
    padding: var(--space-1);
    border: 1px solid var(--border);
    border-radius: 10px;
    background: var(--surface);
    box-shadow: var(--shadow-raised);
    color: var(--text);
    font-size: var(--text-md);
    font-weight: 400;
  }
  button {
    display: flex;
    align-items: center;
    gap: 10px;
    width: 100%;
    height: 32px;
    padding: 0 var(--space-3);
    border: 0;
    border-radius: 6px;
    background: none;
    white-space: nowrap;
    cursor: pointer;
  }
  button:is(:hover:enabled, :focus-visible) {
    background: var(--accent-soft);
    outline-offset: -2px;
  }
  button:disabled {
    opacity: 0.45;
    cursor: default;
  }
</style>
