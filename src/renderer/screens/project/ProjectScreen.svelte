<script lang="ts">
  import { useApp } from '../../lib/app.svelte.ts';
  import { Page } from '../../ui/index.ts';

  const app = useApp();
</script>

<Page title={app.project?.name ?? ''}><p>{app.project?.path}</p></Page>
