<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';

  interface Props {
    title: string;
    size?: 'small' | 'medium' | 'large';
    /** The dialog is open for as long as it is rendered: remove it here. */
    onclose(): unknown;
    /** Called by Enter in a field, and by a button of type `submit`. */
    onsubmit?(): unknown;
    children: Snippet;
    actions?: Snippet;
  }

  let { title, size = 'medium', onclose, onsubmit, children, actions }: Props = $props();
  const id = $props.id();

  function open(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement as HTMLElement | null;
    dialog.showModal();
    return () => {
      dialog.close();
      opener?.focus();
    };
  }
</script>

<dialog
  class={size}
  aria-labelledby={id}
  oncancel={(event) => {
    event.preventDefault();
    onclose();
  }}
  {@attach open}
>
  <form
    onsubmit={(event) => {
      event.preventDefault();
      onsubmit?.();
    }}
  >
    <h2 {id}>{title}</h2>
    <div class="body stack">{@render children()}</div>
    {#if actions}<div class="actions row">{@render actions()}</div>{/if}
    <!-- Last, so that the first field or action takes the focus. -->
    <div class="close"><Button variant="ghost" icon={X} label="Close" onclick={() => onclose()} /></div>
  </form>
</dialog>

<style>
  dialog {
    width: 640px;
    max-width: calc(100vw - 48px);
    max-height: none;
    padding: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
    color: var(--text);
    font-size: var(--text-md);
    text-align: start;
    white-space: normal;
  }
  dialog.small {
    width: 440px;
  }
  .large {
    width: 960px;
  }
  dialog::backdrop {
    background: #06151480;
  }
  form {
    display: flex;
    flex-direction: column;
    max-height: calc(100vh - 48px);
  }
  h2 {
    padding: 20px 56px var(--space-2) var(--space-5);
    overflow-wrap: anywhere;
  }
  .body {
    padding: var(--space-2) var(--space-5) var(--space-5);
    overflow: auto;
  }
  .body > :global(*) {
    flex-shrink: 0;
  }
  .actions {
    justify-content: flex-end;
    padding: var(--space-3) var(--space-5);
    border-top: 1px solid var(--border);
  }
  .close {
    position: absolute;
    top: var(--space-4);
    right: var(--space-4);
  }
</style>
