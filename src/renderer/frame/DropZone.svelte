<script lang="ts">
  import Cable from '@lucide/svelte/icons/cable';
  import FileDown from '@lucide/svelte/icons/file-down';
  import Gauge from '@lucide/svelte/icons/gauge';
  import { InputError } from '../../core/findings.ts';
  import { call } from '../lib/api.ts';
  import { type ImportRequest, useApp } from '../lib/app.svelte.ts';
  import { baseName, hasExtension } from '../lib/paths.ts';
  import {
    newProject,
    openProject,
    pickProjectPath,
    PROJECT_EXTENSION,
    switchProject,
  } from '../lib/project-files.ts';
  import { Button, Dialog, EmptyState } from '../ui/index.ts';

  /** Tables and archives may hold either a grid or readings; these never hold readings. */
  const GRID_EXTENSIONS = ['json', 'geojson', 'm', 'dss'];

  const app = useApp();
  /** How many nested elements the drag has entered and not yet left. */
  let depth = $state(0);
  let undecided = $state.raw<string[]>();

  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;
  const isModal = (): boolean => document.querySelector('dialog[open]') !== null;

  async function openDropped(path: string): Promise<void> {
    if (app.host.kind === 'desktop') return openProject(app, path);
    // A browser hands over only a temporary copy, in which every change would be lost.
    const name = baseName(path).replace(/\.[^.]*$/, '');
    const kept = await pickProjectPath(app, 'Choose where to keep this project', name);
    if (!kept) return;
    if (kept === app.project?.path)
      throw new InputError('This is the project that is open. Choose another name.');
    await switchProject(app, async () => {
      await call('project.open', { path });
      await call('project.saveCopy', { path: kept, overwrite: true }).finally(() => call('project.close'));
      await call('project.open', { path: kept });
    });
  }

  async function startImport(kind: ImportRequest['kind'], paths: string[]): Promise<void> {
    undecided = undefined;
    if (!app.project) await newProject(app);
    if (app.project) app.importing = { kind, paths };
  }

  async function receive(transfer: DataTransfer): Promise<void> {
    const paths = await app.host.droppedPaths(transfer);
    if (paths.length === 0) throw new InputError('There is no file in what was dropped.');
    if (paths.some((path) => hasExtension(path, [PROJECT_EXTENSION]))) {
      if (paths.length > 1) throw new InputError('Drop a project by itself.');
      await openDropped(paths[0]);
    } else if (paths.every((path) => hasExtension(path, GRID_EXTENSIONS))) await startImport('grid', paths);
    else undecided = paths;
  }

  function handleDrag(event: DragEvent): void {
    if (!event.dataTransfer || !hasFiles(event)) return;
    // Otherwise the browser would leave the app to show the file.
    event.preventDefault();
    if (isModal()) event.dataTransfer.dropEffect = 'none';
    else if (event.type === 'dragenter') depth++;
    else if (event.type === 'dragleave') depth = Math.max(0, depth - 1);
    else if (event.type === 'drop') {
      const transfer = event.dataTransfer;
      depth = 0;
      void app.attempt(() => receive(transfer));
    }
  }
</script>

<svelte:window
  ondragenter={handleDrag}
  ondragover={handleDrag}
  ondragleave={handleDrag}
  ondrop={handleDrag}
/>

{#if depth > 0}
  <div class="overlay">
    <EmptyState
      icon={FileDown}
      title="Drop to open or import"
      message="A project, a grid, or meter readings."
    />
  </div>
{/if}

{#if undecided}
  {@const paths = undecided}
  <Dialog title="What did you drop?" size="small" onclose={() => (undecided = undefined)}>
    <p class="names">{baseName(paths[0])}{paths.length > 1 ? ` and ${paths.length - 1} more` : ''}</p>
    {#snippet actions()}
      <Button icon={Cable} onclick={() => startImport('grid', paths)}>A grid</Button>
      <Button icon={Gauge} onclick={() => startImport('readings', paths)}>Meter readings</Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  .overlay {
    position: fixed;
    z-index: 10;
    inset: var(--space-3);
    display: flex;
    border: 2px dashed var(--accent);
    border-radius: var(--radius-lg);
    background: color-mix(in srgb, var(--surface) 92%, transparent);
    pointer-events: none;
  }
  .names {
    overflow-wrap: anywhere;
  }
</style>
