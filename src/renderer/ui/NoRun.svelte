<script lang="ts">
  import Scale from '@lucide/svelte/icons/scale';
  import { useApp } from '../lib/app.svelte.ts';
  import Button from './Button.svelte';
  import Card from './Card.svelte';
  import EmptyState from './EmptyState.svelte';

  /** `message` says what the screen will show once there is a run. */
  let { message }: { message: string } = $props();
  const app = useApp();
</script>

<Card>
  <EmptyState icon={Scale} title="Nothing has been settled yet" {message}>
    <Button variant="primary" onclick={() => app.navigate('settle')}>Go to Settle</Button>
  </EmptyState>
</Card>
