<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { useApp } from '../lib/app.svelte.ts';
  import { Button, Notice } from '../ui/index.ts';

  const app = useApp();
  const { toasts } = app;

  /** The top layer is the only place above an open dialog. */
  function raise(list: HTMLElement): void {
    if (toasts.shown.length > 0) list.togglePopover(false);
    list.togglePopover(true);
  }
</script>

<section popover="manual" aria-label="Notifications" aria-live="polite" {@attach raise}>
  {#each toasts.shown as toast (toast)}
    <div role={toast.tone === 'error' ? 'alert' : undefined}>
      <Notice tone={toast.tone ?? 'success'}>
        <p>{toast.message}</p>
        {#snippet actions()}
          {#if toast.action}
            {@const { label, run } = toast.action}
            <Button size="small" onclick={() => (toasts.dismiss(toast), app.attempt(async () => run()))}>
              {label}
            </Button>
          {/if}
          <Button
            variant="ghost"
            size="small"
            icon={X}
            label="Dismiss"
            onclick={() => toasts.dismiss(toast)}
          />
        {/snippet}
      </Notice>
    </div>
  {/each}
</section>

<style>
  section {
    inset: auto auto var(--space-4) 220px;
    width: max-content;
    max-width: 520px;
    margin: 0;
    padding: 0;
    overflow: visible;
    border: 0;
    background: none;
    color: var(--text);
  }
  div {
    width: fit-content;
    margin-top: var(--space-2);
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    box-shadow: var(--shadow-raised);
  }
  p {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 8;
    line-clamp: 8;
    white-space: pre-line;
  }
</style>
