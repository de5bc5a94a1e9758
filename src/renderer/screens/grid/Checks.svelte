<!-- @component What is wrong with the grid, kept up to date as it is edited. -->
<script lang="ts">
  import type { Finding } from '../../../core/findings.ts';
  import { Badge, Findings, Notice } from '../../ui/index.ts';

  interface Props {
    findings: Finding[];
    /** Why overloads could not be looked for; `undefined` while they are being. */
    obstacle: string | null | undefined;
    onshow(finding: Finding): void;
  }

  let { findings, obstacle, onshow }: Props = $props();
  const hasErrors = $derived(findings.some(({ severity }) => severity === 'error'));
</script>

<section aria-label="Checks">
  <h2>
    Checks
    {#if findings.length > 0}<Badge tone={hasErrors ? 'error' : 'warning'}>{findings.length}</Badge>{/if}
  </h2>
  <div aria-live="polite">
    <Findings {findings} onselect={onshow} />
    {#if findings.length === 0}
      <Notice tone="success">
        {obstacle === null ? 'All is connected and rated, with no overload.' : 'All is connected and rated.'}
      </Notice>
    {/if}
  </div>
  {#if obstacle && !findings.some(({ message }) => message === obstacle)}
    <p class="muted small">Not checked for overload. {obstacle}</p>
  {/if}
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
  }

  h2 {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }
</style>
