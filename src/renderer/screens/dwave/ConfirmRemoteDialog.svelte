<script lang="ts">
  import {
    describeEstimate,
    LOCAL_SOLVERS_DO_BETTER,
    type RemoteEstimate,
  } from '../../../core/remote-estimate.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Button, Dialog, Notice } from '../../ui/index.ts';

  interface Props {
    estimate: RemoteEstimate;
    onconfirm(): unknown;
    oncancel(): unknown;
  }

  let { estimate, onconfirm, oncancel }: Props = $props();
  const { format } = useApp();
</script>

<Dialog title="Send to D-Wave?" onclose={() => oncancel()}>
  <dl>
    {#each describeEstimate(estimate, format.locale) as [label, text] (label)}
      <dt class="muted">{label}</dt>
      <dd>{text}</dd>
    {/each}
  </dl>
  {#each estimate.notices as notice (notice)}
    <Notice tone="warning">{notice}</Notice>
  {/each}
  <Notice>{LOCAL_SOLVERS_DO_BETTER}</Notice>
  {#snippet actions()}
    <Button onclick={() => oncancel()}>Cancel</Button>
    <Button variant="primary" onclick={() => onconfirm()}>Send {format.count(estimate.jobs, 'job')}</Button>
  {/snippet}
</Dialog>

<style>
  dl {
    display: grid;
    grid-template-columns: max-content 1fr;
    gap: var(--space-2) var(--space-4);
  }

  dd {
    overflow-wrap: anywhere;
  }
</style>
