<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { call } from '../lib/api.ts';
  import { useApp } from '../lib/app.svelte.ts';
  import { Button } from '../ui/index.ts';

  const app = useApp();
</script>

{#each app.jobs as { id, label, fraction } (id)}
  <div>
    <span class="truncate" title={label}>{label}</span>
    <Button
      variant="ghost"
      size="small"
      icon={X}
      label="Stop: {label}"
      onclick={() => app.attempt(() => call('jobs.cancel', { id }))}
    />
    <progress value={fraction} aria-label="{label}, in the background"></progress>
  </div>
{/each}

<style>
  div {
    --accent: var(--sun);
    --border: #ffffff26;
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    padding: 2px 2px 10px 10px;
    border-radius: var(--radius);
    background: var(--sidebar-hover);
    font-size: var(--text-xs);
    /* Work that is over at once should not flash up. */
    animation: appear 0.2s 0.4s backwards;
  }
  progress {
    grid-column: span 2;
    width: calc(100% - 8px);
    height: 4px;
  }
  @keyframes appear {
    from {
      visibility: hidden;
    }
  }
</style>
