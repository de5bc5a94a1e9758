<script lang="ts">
  import { Action } from '../lib/action.svelte.ts';
  import { call } from '../lib/api.ts';
  import { useApp } from '../lib/app.svelte.ts';
  import { resource } from '../lib/resource.svelte.ts';
  import { Button, Dialog, Failure } from '../ui/index.ts';

  let { onclose }: { onclose(): void } = $props();
  const desktop = useApp().host.kind === 'desktop';
  const preferences = resource(() => call('preferences.get'));
  const openLog = new Action();
  const command = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl';
  const shortcuts = [
    ...(desktop ? [['New project', `${command} N`]] : []),
    ['Open a project', `${command} O`],
    ['Save a copy', `${command} Shift S`],
    ['Undo', `${command} Z`],
    ['Redo', navigator.userAgent.includes('Windows') ? 'Ctrl Y' : `${command} Shift Z`],
    ['Go to a screen', `${desktop ? command : 'Alt'} 1…9`],
    ['Edit a cell of a table', 'Enter'],
    ['Paste cells from a spreadsheet', `${command} V`],
  ];
</script>

<Dialog title="Fairfeeder {preferences.data?.version ?? ''}" size="small" {onclose}>
  <p>
    Settles an energy community so that each trade pays for the cables it really loads, after Bucher et al.
    (2025). Free software under the MIT licence.
  </p>
  <dl class="small">
    {#each shortcuts as [what, keys] (what)}
      <dt>{what}</dt>
      <dd>
        {#each keys.split(' ') as key (key)}<kbd>{key}</kbd>{/each}
      </dd>
    {/each}
  </dl>
  <p class="muted small">
    Your data stays on this computer, unless you choose a D-Wave solver. Unexpected errors are noted in
    <span>{preferences.data?.logFile}</span>.
  </p>
  <Failure error={openLog.error} />
  {#snippet actions()}
    <Button onclick={() => openLog.run(() => call('files.openLog'))}>Open the log</Button>
    <Button variant="primary" onclick={onclose}>Done</Button>
  {/snippet}
</Dialog>

<style>
  dl {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 6px;
  }
  dd {
    text-align: right;
  }
  kbd {
    margin-left: 3px;
    padding: 1px 6px;
    border: 1px solid var(--border);
    border-radius: 4px;
    background: var(--surface-sunken);
    font: inherit;
  }
  span {
    overflow-wrap: anywhere;
  }
</style>
