<script lang="ts">
  import ClipboardPaste from '@lucide/svelte/icons/clipboard-paste';
  import Download from '@lucide/svelte/icons/download';
  import FileUp from '@lucide/svelte/icons/file-up';
  import PencilLine from '@lucide/svelte/icons/pencil-line';
  import WandSparkles from '@lucide/svelte/icons/wand-sparkles';
  import Waypoints from '@lucide/svelte/icons/waypoints';
  import { tick, untrack } from 'svelte';
  import type { ElementIds } from '../../graph/overlay.ts';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { startImport } from '../../lib/imports.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { Button, EmptyState, Loaded, Menu, Page, Segmented, Tabs } from '../../ui/index.ts';
  import AddRowsDialog from './AddRowsDialog.svelte';
  import Checks from './Checks.svelte';
  import { GridEditor } from './editor.svelte.ts';
  import EditorMap from './EditorMap.svelte';
  import { capitalised, type Kind, KINDS, NOUNS } from './fields.ts';
  import GridTable from './GridTable.svelte';
  import Inspector from './Inspector.svelte';
  import Summary from './Summary.svelte';

  const VIEWS = [
    { value: 'map', label: 'Map' },
    { value: 'tables', label: 'Tables' },
  ];
  const EXPORTS = [
    { label: 'As a table (CSV)', extension: 'csv' },
    { label: 'For pandapower (JSON)', extension: 'json' },
  ];

  const app = useApp();
  const editor = new GridEditor(app);
  const stored = resource(() => editor.load());
  const measured = resource(() => call('grid.loads'));
  let map = $state<EditorMap>();
  let hasBegunDrawing = $state(false);
  let adding = $state<Kind>();
  let details = $state<HTMLElement>();

  const view = $derived(app.params.view === 'tables' ? 'tables' : 'map');
  const hasGrid = $derived(editor.grid.buses.length > 0);
  const loads = $derived(new Map(measured.data?.lines.map((line) => [line.id, line])));
  const findings = $derived([...editor.findings, ...(measured.data?.findings ?? [])]);
  const tabs = $derived(
    KINDS.filter(
      (kind) => kind !== 'impedance' || editor.grid.branches.some((branch) => branch.kind === kind),
    ).map((kind) => ({ id: kind, label: capitalised(NOUNS[kind][1]) })),
  );

  async function show({ busIds = [], branchIds = [] }: Partial<ElementIds>): Promise<void> {
    app.setParams({ view: undefined });
    editor.selection = { busIds, branchIds };
    // Only customers who are on no bus have nothing to show. Placing them is what is left to do.
    editor.useTool(editor.buses.length + editor.branches.length > 0 ? 'select' : 'customer');
    await tick();
    map?.reveal(editor.selection, true);
  }

  // Other screens link to an element.
  $effect(() => {
    const { bus, branch } = app.params;
    if (!stored.data || (bus ?? branch) === undefined) return;
    untrack(() => {
      app.setParams({ bus: undefined, branch: undefined });
      void show(bus === undefined ? { branchIds: [String(branch)] } : { busIds: [bus] });
    });
  });

  // The inspector is made anew for each selection, which must not cost the keyboard its place.
  $effect.pre(() => {
    void [editor.selection, editor.refusals];
    if (!details?.contains(document.activeElement)) return;
    void tick().then(() => document.activeElement === document.body && details?.focus());
  });

  async function draw(): Promise<void> {
    hasBegunDrawing = true;
    app.setParams({ view: undefined });
    editor.useTool('line');
    await tick();
    map?.focus();
  }

  async function tidy(): Promise<void> {
    if (!(await editor.edit({ type: 'tidy' }))) return;
    app.toast('The buses are arranged anew. Undo brings back their old places.');
  }

  async function exportAs({ label, extension }: (typeof EXPORTS)[number]): Promise<void> {
    const path = await app.host.pickSavePath({
      title: 'Export the grid',
      defaultName: `${app.project?.name} grid.${extension}`,
      filters: [{ name: label, extensions: [extension] }],
    });
    if (!path) return;
    const exported = await call('gridFiles.export', {
      path,
      format: extension === 'csv' ? 'csv' : 'pandapower',
    });
    const message = ['The grid is exported.', ...exported.findings.map((finding) => finding.message)].join(
      ' ',
    );
    app.toast(message, { label: 'Show in folder', run: () => app.host.reveal(path) });
  }
</script>

<Page title="Grid" fill>
  {#snippet actions()}
    {#if hasGrid}
      <Segmented
        label="View"
        value={view}
        options={VIEWS}
        onchange={(next) => app.setParams({ view: next })}
      />
      <Button
        icon={WandSparkles}
        disabled={editor.grid.buses.every(({ position }) => !position)}
        onclick={tidy}
      >
        Tidy layout
      </Button>
      <Button icon={FileUp} onclick={() => startImport(app, 'grid')}>Import…</Button>
      <Menu
        icon={Download}
        items={EXPORTS.map((format) => ({
          label: format.label,
          run: () => app.attempt(() => exportAs(format)),
        }))}
      >
        Export
      </Menu>
    {/if}
  {/snippet}

  <Loaded resource={stored} isEmpty={() => !hasGrid && !hasBegunDrawing}>
    {#snippet empty()}
      <EmptyState
        icon={Waypoints}
        title="Start with the cables"
        message="Each trade pays for the cables that it loads, so Fairfeeder needs to know how the neighbours are connected. Import the grid operator’s file (pandapower, SimBench, MATPOWER, OpenDSS, GeoJSON or a table), paste a list of cables, or sketch the streets yourself."
      >
        <Button variant="primary" icon={FileUp} onclick={() => startImport(app, 'grid')}>
          Import a grid…
        </Button>
        <Button icon={ClipboardPaste} onclick={() => (adding = 'line')}>Paste a list…</Button>
        <Button icon={PencilLine} onclick={draw}>Draw a grid</Button>
      </EmptyState>
    {/snippet}

    <div class="workbench" class:tables={view === 'tables'} class:sound={findings.length === 0}>
      <div class="main">
        {#if view === 'map'}
          <EditorMap bind:this={map} {editor} {findings} {loads} />
        {:else}
          <Tabs label="Tables" {tabs} fill>
            {#snippet children(kind)}
              {#key kind}<GridTable {editor} {kind} {loads} onadd={() => (adding = kind)} />{/key}
            {/snippet}
          </Tabs>
        {/if}
      </div>
      <div class="side">
        <div class="panel details" bind:this={details} tabindex="-1">
          {#if editor.buses.length + editor.branches.length > 0}
            {#key [editor.selection, editor.refusals]}<Inspector {editor} {loads} onshow={show} />{/key}
          {:else}
            <Summary {editor} {loads} onshow={show} />
          {/if}
        </div>
        {#if hasGrid}
          <div class="panel checks">
            <Checks {findings} obstacle={measured.error?.message ?? measured.data?.obstacle} onshow={show} />
          </div>
        {/if}
      </div>
    </div>
  </Loaded>
</Page>

{#if adding}<AddRowsDialog {editor} kind={adding} onclose={() => (adding = undefined)} />{/if}

<style>
  .workbench {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(280px, 19vw, 340px);
    gap: var(--space-3);
    min-height: 0;
  }

  .main,
  .side {
    display: flex;
    flex-direction: column;
    gap: var(--space-3);
  }

  .panel {
    flex: 1 1 0;
    padding: var(--space-3) var(--space-4);
    overflow-y: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
    background: var(--surface);
  }

  .checks {
    flex: 0 1 auto;
    max-height: 36%;
  }

  /* A table needs the whole width of a small window, and holds all that the inspector does. */
  @media (width < 1600px) {
    .tables {
      grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
    }

    .tables .details,
    .tables.sound .side {
      display: none;
    }

    .tables .checks {
      max-height: 132px;
    }
  }
</style>
