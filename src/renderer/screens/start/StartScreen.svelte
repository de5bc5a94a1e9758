<script lang="ts">
  import { useApp } from '../../lib/app.svelte.ts';
  import { newProject, openProject } from '../../lib/project-files.ts';
  import { Button, Page } from '../../ui/index.ts';

  const app = useApp();
</script>

<Page title="Welcome to Fairfeeder">
  <div class="row">
    <Button variant="primary" onclick={() => newProject(app)}>New project…</Button>
    <Button onclick={() => openProject(app)}>Open…</Button>
  </div>
</Page>
