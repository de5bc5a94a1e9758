<script lang="ts">
  import { bridge } from '../lib/api.ts';
  import { App, provideApp } from '../lib/app.svelte.ts';
  import { Notice } from '../ui/index.ts';
  import AboutDialog from './AboutDialog.svelte';
  import { commandForKey, runCommand } from './commands.ts';
  import ConfirmDialog from './ConfirmDialog.svelte';
  import DropZone from './DropZone.svelte';
  import FileChooser from './FileChooser.svelte';
  import ImportDialogs from './ImportDialogs.svelte';
  import { availableScreens } from './screens.ts';
  import ScreenView from './ScreenView.svelte';
  import Sidebar from './Sidebar.svelte';
  import ToastList from './ToastList.svelte';

  const app = provideApp(new App());
  const hasProject = $derived(Boolean(app.project));
  const screens = $derived(availableScreens(hasProject));
  const screen = $derived(screens.find(({ id }) => id === app.screen) ?? screens[0]);
  const projectPath = $derived(app.project?.path);

  bridge?.onCommand((command) => void runCommand(app, command));

  $effect(() =>
    bridge?.showState({ screens: screens.map(({ title }) => title), projectPath: projectPath ?? null }),
  );

  function handleKey(event: KeyboardEvent): void {
    const command = bridge ? undefined : commandForKey(event);
    if (!command) return;
    event.preventDefault();
    void runCommand(app, command);
  }
</script>

<svelte:head>
  <title>{app.project ? `${app.project.name} – Fairfeeder` : 'Fairfeeder'}</title>
</svelte:head>

<svelte:window
  onkeydown={handleKey}
  onerror={(event) => event instanceof ErrorEvent && event.error && app.report(event.error)}
  onunhandledrejection={(event) => app.report(event.reason)}
/>

<div class="frame">
  <Sidebar {screens} current={screen} />
  <main>
    {#if !app.connected}
      <div class="offline" role="alert">
        <Notice tone="error">
          Fairfeeder has stopped. All finished changes are saved. Start it again, and open the new address
          that it prints.
        </Notice>
      </div>
    {/if}
    {#if app.project !== undefined}
      {#key `${screen.id} ${screen.tool ? '' : projectPath}`}<ScreenView {screen} />{/key}
    {/if}
  </main>
</div>

<DropZone />
<ImportDialogs />
{#if app.showingAbout}<AboutDialog onclose={() => (app.showingAbout = false)} />{/if}
{#if app.chooser.request}
  {#key app.chooser.request}
    <FileChooser request={app.chooser.request} onclose={(paths) => app.chooser.answer(paths)} />
  {/key}
{/if}
{#if app.confirmation.request}
  <ConfirmDialog {...app.confirmation.request} onclose={(agreed) => app.confirmation.answer(agreed)} />
{/if}
<ToastList />

<style>
  .frame {
    display: grid;
    grid-template: 100vh / 204px minmax(0, 1fr);
  }
  main {
    position: relative;
    display: flex;
    flex-direction: column;
  }
  .offline {
    padding: var(--space-3) 28px 0;
  }
</style>
