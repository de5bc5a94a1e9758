<script lang="ts">
  import type { Finding } from '../../core/findings.ts';
  import { baseName } from '../lib/paths.ts';
  import Notice from './Notice.svelte';

  interface Props {
    findings: Finding[];
    /** How many are shown until the user asks for all. */
    most?: number;
    /** Adds a "Show" button to each finding that is about some element or input. */
    onselect?(finding: Finding): unknown;
  }

  let { findings, most = 5, onselect }: Props = $props();
  let showAll = $state(false);
  const sorted = $derived(
    ['error', 'warning', 'note'].flatMap((severity) =>
      findings.filter((found) => found.severity === severity),
    ),
  );

  function placeOf({ file, place, row }: Finding): string {
    return [file && baseName(file), place, row !== undefined && `row ${row}`].filter(Boolean).join(', ');
  }

  function hasSubject({ input, busIds, branchIds, customerIds, meterIds }: Finding): boolean {
    return [input, busIds, branchIds, customerIds, meterIds].some((subject) => subject?.length);
  }
</script>

{#if findings.length > 0}
  <ul>
    {#each showAll ? sorted : sorted.slice(0, most) as finding, at (at)}
      <li>
        <Notice tone={finding.severity}>
          {#if placeOf(finding)}<strong title={finding.file}>{placeOf(finding)}:</strong>{/if}
          <span>{finding.message}</span>
          {#if onselect && hasSubject(finding)}
            <button type="button" class="link" onclick={() => onselect(finding)}>Show</button>
          {/if}
        </Notice>
      </li>
    {/each}
    {#if findings.length > most}
      <li>
        <button type="button" class="link small" onclick={() => (showAll = !showAll)}>
          {showAll ? 'Show fewer' : `Show ${findings.length - most} more`}
        </button>
      </li>
    {/if}
  </ul>
{/if}

<style>
  ul {
    display: grid;
    gap: 6px;
    margin: 0;
    padding: 0;
    list-style: none;
  }
  span {
    white-space: pre-line;
  }
</style>
