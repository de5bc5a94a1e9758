<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Days } from '../../../core/billing/periods.ts';
  import { Action } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { Button, Checkbox, Dialog, Failure, JobProgress, Loaded } from '../../ui/index.ts';
  import { numberRange } from './exporting.ts';

  interface Props {
    runId: number;
    period: Days;
    onclose(): unknown;
  }

  const MARKS = {
    ok: { Icon: CircleCheck, word: 'Fine' },
    warning: { Icon: TriangleAlert, word: 'Warning' },
    blocked: { Icon: CircleX, word: 'Prevents closing' },
  };

  let { runId, period, onclose }: Props = $props();
  const app = useApp();
  const { format } = app;
  const checklist = resource(() => call('periods.checklist', { runId }), { live: false });
  const closing = new Action();
  let acceptWarnings = $state(false);
  let fixRho = $state(false);

  const statuses = $derived(checklist.data?.items.map(({ status }) => status) ?? ['blocked']);
  const blocked = $derived(statuses.includes('blocked'));
  const warned = $derived(statuses.includes('warning'));

  async function close(): Promise<void> {
    const closed = await closing.run(() => call('periods.close', { runId, acceptWarnings }));
    if (!closed) return;
    if (fixRho) await app.attempt(() => call('periods.fixRho', { runId }));
    app.toast(
      `The period is closed, with ${closed.numbers.length > 1 ? 'statements' : 'statement'} ${numberRange(closed.numbers)}.`,
    );
    onclose();
  }
</script>

<Dialog title="Close {format.dateRange(period.from, period.to)}" {onclose}>
  <div class="stack">
    <Loaded resource={checklist}>
      {#snippet children({ items, numbers, rho, calibrating })}
        <ul aria-label="Checklist">
          {#each items as { key, status, message } (key)}
            {@const { Icon, word } = MARKS[status]}
            <li class={status}>
              <Icon size={18} aria-hidden="true" />
              <span><span class="visually-hidden">{word}:</span> {message}</span>
            </li>
          {/each}
        </ul>
        {#if !blocked}
          <p>
            Closing issues {format.count(numbers.length, 'statement')}, numbered
            <strong>{numberRange(numbers)}</strong>, and freezes the run with its inputs. It cannot be undone;
            readings that turn out wrong are put right by a correction.
          </p>
          {#if calibrating}
            <Checkbox
              label="Fix this fee rate ({format.number(rho, 2)}) as the tariff for the periods to come"
              help="Otherwise each period gets its own rate, found from the recovery target."
              bind:checked={fixRho}
            />
          {/if}
          {#if warned}<Checkbox label="Close in spite of the warnings" bind:checked={acceptWarnings} />{/if}
        {/if}
      {/snippet}
    </Loaded>
    <JobProgress job={app.job('close')} />
    <Failure error={closing.error} />
  </div>
  {#snippet actions()}
    <Button disabled={closing.pending} onclick={onclose}>Cancel</Button>
    <Button
      variant="primary"
      disabled={blocked || (warned && !acceptWarnings)}
      busy={closing.pending}
      onclick={close}
    >
      Close the period
    </Button>
  {/snippet}
</Dialog>

<style>
  ul {
    display: grid;
    gap: var(--space-2);
    margin: 0;
    padding: 0;
  }
  li {
    display: flex;
    gap: var(--space-2);
    overflow-wrap: anywhere;
  }
  .ok :global(svg) {
    color: var(--accent);
  }
  .warning {
    color: var(--warning);
  }
  .blocked {
    color: var(--error);
  }
</style>
