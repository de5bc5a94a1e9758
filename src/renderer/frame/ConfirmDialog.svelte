<script lang="ts">
  import type { Confirmation } from '../lib/app.svelte.ts';
  import { Button, Dialog } from '../ui/index.ts';

  let { title, message, action, danger, onclose }: Confirmation & { onclose(agreed: boolean): void } =
    $props();
</script>

<Dialog {title} size="small" onclose={() => onclose(false)}>
  <p>{message}</p>
  {#snippet actions()}
    <Button onclick={() => onclose(false)}>Cancel</Button>
    <Button variant={danger ? 'danger' : 'primary'} onclick={() => onclose(true)}>{action}</Button>
  {/snippet}
</Dialog>

<style>
  p {
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
</style>
