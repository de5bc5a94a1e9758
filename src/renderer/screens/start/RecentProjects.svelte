<script lang="ts">
  import File from '@lucide/svelte/icons/file';
  import FileX from '@lucide/svelte/icons/file-x';
  import X from '@lucide/svelte/icons/x';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { baseName } from '../../lib/paths.ts';
  import { openProject } from '../../lib/project-files.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { Button, Card, Loaded } from '../../ui/index.ts';
  import Entry from './Entry.svelte';

  const app = useApp();
  const recent = resource(async () => (await call('preferences.get')).recentProjects);
</script>

<Card title="Recent projects" flush>
  <Loaded resource={recent}>
    {#snippet children(projects)}
      <div class="list">
        {#each projects as { path, name, openedAt, exists } (path)}
          <div title={path}>
            <Entry
              icon={exists ? File : FileX}
              title={name}
              detail="{baseName(path)} · {exists ? app.format.timestamp(openedAt) : 'moved or deleted'}"
              onopen={() => openProject(app, path)}
            >
              <Button
                variant="ghost"
                size="small"
                icon={X}
                label="Take off this list"
                onclick={() => app.attempt(() => call('preferences.forgetProject', { path }))}
              />
            </Entry>
          </div>
        {/each}
      </div>
    {/snippet}
    {#snippet empty()}
      <p class="muted small">
        Projects that you open will be listed here. You can also drop a project file on this window.
      </p>
    {/snippet}
  </Loaded>
</Card>

<style>
  .list {
    max-height: max(254px, 100vh - 470px);
    overflow-y: auto;
  }
  p {
    padding: var(--space-4) 20px;
    border-top: 1px solid var(--border);
  }
</style>
