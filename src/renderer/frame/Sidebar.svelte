<script lang="ts">
  import ChevronsUpDown from '@lucide/svelte/icons/chevrons-up-down';
  import CircleHelp from '@lucide/svelte/icons/circle-question-mark';
  import Copy from '@lucide/svelte/icons/copy';
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Monitor from '@lucide/svelte/icons/monitor';
  import Moon from '@lucide/svelte/icons/moon';
  import Redo from '@lucide/svelte/icons/redo-2';
  import Sun from '@lucide/svelte/icons/sun';
  import Undo from '@lucide/svelte/icons/undo-2';
  import X from '@lucide/svelte/icons/x';
  import logo from '../../../resources/icons/icon.svg';
  import { call } from '../lib/api.ts';
  import { useApp } from '../lib/app.svelte.ts';
  import { closeProject, newProject, openProject, saveCopy } from '../lib/project-files.ts';
  import { Button, Menu } from '../ui/index.ts';
  import { stepHistory } from './commands.ts';
  import RunningJobs from './RunningJobs.svelte';
  import type { ListedScreen } from './screens.ts';

  const THEMES = {
    system: { label: 'Like the system', icon: Monitor },
    light: { label: 'Light', icon: Sun },
    dark: { label: 'Dark', icon: Moon },
  };

  let { screens, current }: { screens: ListedScreen[]; current: ListedScreen } = $props();
  const app = useApp();
  const themeItems = (['system', 'light', 'dark'] as const).map((theme) => ({
    ...THEMES[theme],
    run: () => app.attempt(() => call('preferences.setTheme', { theme })),
  }));
</script>

{#snippet links(listed: ListedScreen[])}
  {#each listed as screen (screen.id)}
    <a href="#/{screen.id}" aria-current={screen === current ? 'page' : undefined}>
      <screen.icon size={17} strokeWidth={1.8} aria-hidden="true" />{screen.title}
    </a>
  {/each}
{/snippet}

<aside aria-label="Sidebar">
  <p class="brand"><img src={logo} alt="" width="28" height="28" />Fairfeeder</p>
  {#if app.project}
    <Menu
      variant="ghost"
      class="project"
      label="Project menu: {app.project.name}"
      items={[
        { label: 'New project…', icon: FilePlus, run: () => newProject(app) },
        { label: 'Open…', icon: FolderOpen, run: () => openProject(app) },
        { label: 'Save a copy…', icon: Copy, run: () => saveCopy(app) },
        { label: 'Close project', icon: X, run: () => closeProject(app) },
      ]}
    >
      <span class="truncate">{app.project.name}</span><ChevronsUpDown size={14} aria-hidden="true" />
    </Menu>
  {/if}
  <nav aria-label="Screens">
    {#if app.project !== undefined}
      {@render links(screens.filter((screen) => !screen.tool))}
      <p class="group">Solver tools</p>
      {@render links(screens.filter((screen) => screen.tool))}
    {/if}
  </nav>
  <RunningJobs />
  <div class="tools">
    {#if app.project}
      {@const { undoLabel, redoLabel } = app.project}
      <Button
        variant="ghost"
        icon={Undo}
        label={undoLabel ? `Undo: ${undoLabel}` : 'Undo'}
        disabled={!undoLabel}
        onclick={() => stepHistory(app, 'undo')}
      />
      <Button
        variant="ghost"
        icon={Redo}
        label={redoLabel ? `Redo: ${redoLabel}` : 'Redo'}
        disabled={!redoLabel}
        onclick={() => stepHistory(app, 'redo')}
      />
    {/if}
    <span></span>
    <Menu variant="ghost" icon={THEMES[app.theme.choice].icon} label="Theme" items={themeItems} />
    <Button
      variant="ghost"
      icon={CircleHelp}
      label="About and shortcuts"
      onclick={() => (app.showingAbout = true)}
    />
  </div>
</aside>

<style>
  aside {
    display: flex;
    flex-direction: column;
    gap: var(--space-3);
    padding: 20px var(--space-3) var(--space-3);
    overflow-y: auto;
    border-right: 1px solid var(--sidebar-hover);
    background: var(--sidebar);
    color: var(--sidebar-text);
  }
  aside :global(.button) {
    --text: white;
    --text-muted: var(--sidebar-text);
    --surface-sunken: var(--sidebar-hover);
  }
  aside :global(:is(a, .button):focus-visible) {
    outline-color: var(--sun);
  }
  .brand {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 2px 6px var(--space-1);
    color: white;
    font-size: 1.0625rem;
    font-weight: 620;
    letter-spacing: -0.02em;
  }
  aside :global(.button.project) {
    justify-content: space-between;
    padding: 0 10px;
    border-color: #ffffff26;
    font-size: var(--text-sm);
  }
  nav {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 2px;
  }
  a {
    display: flex;
    align-items: center;
    gap: 11px;
    padding: 7px 10px;
    border-radius: var(--radius);
    color: inherit;
    font-weight: 480;
    text-decoration: none;
  }
  a:hover,
  a[aria-current] {
    background: var(--sidebar-hover);
    color: white;
  }
  a[aria-current] :global(svg) {
    color: var(--sun);
  }
  .group {
    padding: var(--space-4) 10px var(--space-1);
    color: var(--sidebar-muted);
    font-size: var(--text-xs);
  }
  .tools {
    display: flex;
    gap: 2px;
  }
  .tools > span {
    flex: 1;
  }
</style>
