<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import Trees from '@lucide/svelte/icons/trees';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { switchProject } from '../../lib/project-files.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { Card, Loaded, Menu } from '../../ui/index.ts';
  import Entry from './Entry.svelte';

  const app = useApp();
  const examples = resource(() => call('project.examples'), { live: false });
  let opening = $state<string>();

  async function open(id: string, fresh: boolean): Promise<void> {
    opening = id;
    await switchProject(app, () => call('project.openExample', { id, fresh }));
    opening = undefined;
  }
</script>

<Card title="Try an example" flush>
  <Loaded resource={examples}>
    {#snippet children(all)}
      {#each all as { id, title, description } (id)}
        <Entry
          icon={id === 'village' ? Trees : BookOpen}
          {title}
          detail={description}
          busy={opening === id}
          onopen={() => open(id, false)}
        >
          <Menu
            variant="ghost"
            size="small"
            icon={Ellipsis}
            label="More for this example"
            items={[{ label: 'Open a fresh copy, without my changes', run: () => open(id, true) }]}
          />
        </Entry>
      {/each}
    {/snippet}
  </Loaded>
</Card>
