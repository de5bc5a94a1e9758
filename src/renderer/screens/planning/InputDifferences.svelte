<script lang="ts">
  import type { InputDifference } from '../../../core/planning/input-differences.ts';

  const SHOWN_AT_FIRST = 12;

  let { differences }: { differences: InputDifference[] } = $props();
  let showsAll = $state(false);
  const shown = $derived(showsAll ? differences : differences.slice(0, SHOWN_AT_FIRST));
</script>

{#if differences.length === 0}
  <p class="muted">Nothing that bears on a bill.</p>
{:else}
  <table aria-label="Differences in the inputs">
    <thead>
      <tr><th>Where</th><th>What</th><th>Before</th><th>After</th></tr>
    </thead>
    <tbody>
      {#each shown as difference (difference)}
        <tr>
          <td class="muted">{difference.topic}</td>
          <td class="text">{difference.subject}</td>
          <td class="text">{difference.first ?? '–'}</td>
          <td class="text">{difference.second ?? '–'}</td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#if shown.length < differences.length}
    <button class="link" onclick={() => (showsAll = true)}>Show all {differences.length}</button>
  {/if}
{/if}

<style>
  table {
    border-collapse: collapse;
    font-size: var(--text-sm);
  }
  th,
  td {
    padding: 6px var(--space-4) 6px 0;
    text-align: start;
    vertical-align: top;
  }
  th {
    font-weight: 600;
  }
  td {
    border-top: 1px solid var(--border);
  }
  .text {
    min-width: 6em;
    overflow-wrap: anywhere;
  }
</style>
