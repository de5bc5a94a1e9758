<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Plus from '@lucide/svelte/icons/plus';
  import { useApp } from '../../lib/app.svelte.ts';
  import { newProject, openProject } from '../../lib/project-files.ts';
  import { Button } from '../../ui/index.ts';
  import Examples from './Examples.svelte';
  import RecentProjects from './RecentProjects.svelte';
  import Street from './Street.svelte';

  const app = useApp();
</script>

<div class="start">
  <header>
    <div class="stack">
      <h1>Share energy next door.<br />Pay for the cables you use.</h1>
      <p class="muted">
        Bring a neighbourhood’s grid and meter readings. Fairfeeder settles every interval, explains each fee,
        and writes a statement for every member. It all happens on this computer.
      </p>
      <div class="row">
        <Button variant="primary" icon={Plus} onclick={() => newProject(app)}>New project…</Button>
        <Button icon={FolderOpen} onclick={() => openProject(app)}>Open…</Button>
      </div>
    </div>
    <Street />
  </header>
  <div class="lists">
    <Examples />
    <RecentProjects />
  </div>
</div>

<style>
  .start {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: center;
    gap: 44px;
    max-width: 1080px;
    min-height: 100%;
    margin: 0 auto;
    padding: var(--space-6) 48px;
  }
  header,
  .lists {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-5);
  }
  header {
    align-items: center;
  }
  .lists {
    align-items: start;
  }
  h1 {
    font-size: 2rem;
    letter-spacing: -0.03em;
    line-height: 1.15;
    text-wrap: balance;
  }
  p {
    max-width: 46ch;
    font-size: 0.9375rem;
  }
</style>
