<script module lang="ts">
  let lastFolder: string | undefined;
</script>

<script lang="ts">
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import File from '@lucide/svelte/icons/file';
  import Folder from '@lucide/svelte/icons/folder';
  import { untrack } from 'svelte';
  import { InputError } from '../../core/findings.ts';
  import type { FileEntry } from '../../main/api/files.ts';
  import type { PathRequest } from '../../preload/bridge.ts';
  import { Action } from '../lib/action.svelte.ts';
  import { call, type CallOutput } from '../lib/api.ts';
  import { useApp } from '../lib/app.svelte.ts';
  import { baseName, hasExtension } from '../lib/paths.ts';
  import { resource } from '../lib/resource.svelte.ts';
  import { Button, Checkbox, type Column, DataTable, Dialog, Failure, TextField } from '../ui/index.ts';

  const VERBS = { file: 'Open', files: 'Open', folder: 'Choose folder', save: 'Save' };

  let { request, onclose }: { request: PathRequest; onclose(paths: string[]): void } = $props();
  const { mode, title, defaultName = '', filters = [] } = untrack(() => request);
  const extensions = filters[0]?.extensions ?? ['*'];
  const app = useApp();
  const action = new Action();

  let wantedFolder = $state(lastFolder);
  let name = $state(defaultName);
  let selected = $state<string[]>([]);
  let showAll = $state(false);
  const list = (): Promise<CallOutput<'files.list'>> =>
    call('files.list', { folder: wantedFolder }).catch(() => call('files.list', {}));
  const listing = resource(list, { live: false });
  const shownFolder = $derived(listing.data?.folder ?? '');
  const entries = $derived(
    (listing.data?.entries ?? []).filter(
      (entry) => entry.isFolder || (mode !== 'folder' && (showAll || hasExtension(entry.name, extensions))),
    ),
  );
  const columns: Column<FileEntry>[] = [
    { key: 'name', label: 'Name', value: (entry) => entry.name, cell: nameCell },
    {
      key: 'modified',
      label: 'Changed',
      value: (entry) => entry.modifiedMs,
      text: (entry) => app.format.timestamp(entry.modifiedMs),
    },
    {
      key: 'size',
      label: 'Size',
      unit: 'kB',
      digits: 0,
      value: (entry) => (entry.isFolder ? null : Math.ceil(entry.bytes / 1000)),
    },
  ];

  async function enter(path: string): Promise<void> {
    // A folder that cannot be read is reported, and the chooser stays where it is.
    wantedFolder = (await call('files.list', { folder: path })).folder;
    selected = [];
    if (mode !== 'save') name = '';
  }

  function finish(paths: string[]): void {
    lastFolder = shownFolder || lastFolder;
    onclose(paths);
  }

  async function save(folder: string, typed: string): Promise<void> {
    const { path, kind } = await call('files.resolve', {
      folder,
      name: hasExtension(typed, extensions) ? typed : `${typed}.${extensions[0]}`,
    });
    const message = `There is already a file named "${baseName(path)}". What it holds will be lost.`;
    if (
      !kind ||
      (await app.confirm({ title: 'Replace the file?', message, action: 'Replace', danger: true }))
    ) {
      finish([path]);
    }
  }

  async function submit(): Promise<void> {
    // A quick typist is ahead of the listing.
    const { folder } = listing.pending || !listing.data ? await list() : listing.data;
    const typed = name.trim();
    if (!typed && selected.length > 1) return finish(selected);
    if (!typed && mode === 'folder') return finish([folder]);
    if (!typed) throw new InputError(mode === 'save' ? 'Give the file a name.' : 'Choose a file.');
    const { path, kind } = await call('files.resolve', { folder, name: typed });
    if (mode === 'folder') {
      await call('files.createFolder', { path });
      finish([path]);
    } else if (kind === 'folder') {
      await enter(path);
      if (mode === 'save') name = defaultName;
    } else if (mode === 'save') await save(folder, typed);
    else if (kind) finish([path]);
    else throw new InputError('There is no such file.', { file: path });
  }

  function select(paths: string[]): void {
    const entry = paths.length === 1 ? entries.find(({ path }) => path === paths[0]) : undefined;
    if (mode !== 'save' || entry?.isFolder === false) name = entry?.name ?? '';
  }
</script>

{#snippet nameCell(entry: FileEntry)}
  {@const Icon = entry.isFolder ? Folder : File}
  <Icon
    size={16}
    role="img"
    aria-label={entry.isFolder ? 'Folder' : 'File'}
    color="var(--{entry.isFolder ? 'accent' : 'text-muted'})"
  />
  <span class="name truncate">{entry.name}</span>
{/snippet}

<Dialog {title} size="large" onclose={() => onclose([])} onsubmit={() => action.run(submit)}>
  <TextField
    label={mode === 'folder' ? 'Folder name or path' : 'File name or path'}
    placeholder={mode === 'folder'
      ? 'Leave blank for the folder shown, or name a new one'
      : selected.length > 1
        ? `${selected.length} selected`
        : ''}
    bind:value={name}
  />
  <Failure error={action.error ?? listing.error} />
  <div class="browser">
    <div class="places">
      {#each listing.data?.places ?? [] as place (place.path)}
        <Button variant="ghost" icon={Folder} onclick={() => action.run(() => enter(place.path))}>
          {place.name}
        </Button>
      {/each}
    </div>
    <div class="files">
      <div class="where">
        <Button
          size="small"
          icon={ArrowUp}
          label="Up one folder"
          disabled={!listing.data?.parent}
          onclick={() => action.run(() => enter(listing.data?.parent ?? shownFolder))}
        />
        <span class="truncate small" title={shownFolder}>{shownFolder}</span>
        {#if !extensions.includes('*')}<Checkbox label="Show all files" bind:checked={showAll} />{/if}
      </div>

      <DataTable
        label="Files"
        rows={entries}
        {columns}
        rowKey={(entry) => entry.path}
        selection={mode === 'files' ? 'multiple' : 'single'}
        bind:selected
        onselect={select}
        onactivate={(entry) => action.run(() => (entry.isFolder ? enter(entry.path) : submit()))}
        filter={false}
        exportable={false}
        maxHeight="fill"
        emptyText={listing.pending ? 'Loading…' : 'Nothing to choose in this folder.'}
      />
    </div>
  </div>
  {#snippet actions()}
    <Button onclick={() => onclose([])}>Cancel</Button>
    <Button variant="primary" type="submit" busy={action.pending}>{VERBS[mode]}</Button>
  {/snippet}
</Dialog>

<style>
  .browser {
    display: grid;
    grid-template: min(46vh, 440px) / 160px minmax(0, 1fr);
    gap: var(--space-4);
  }
  .places,
  .files {
    display: flex;
    flex-direction: column;
  }
  .places {
    overflow-y: auto;
  }
  .places :global(.button) {
    justify-content: start;
    outline-offset: -2px;
  }
  .files {
    gap: var(--space-2);
  }
  .where {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    align-items: center;
    gap: var(--space-2);
  }
  .name {
    max-width: 46ch;
  }
</style>
