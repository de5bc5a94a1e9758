<!-- @component The sum that the rows below it make up. -->
<script lang="ts">
  import type { FeeParts } from '../../../../core/settlement/breakdown.ts';

  interface Props {
    parts: FeeParts;
    amount(ct: number): string;
  }

  let { parts, amount }: Props = $props();
  const terms = $derived([
    { label: 'Cables', ct: parts.lineFeeCt },
    { label: 'Base fee', ct: parts.baseFeeCt },
    { label: 'Fee cap', ct: parts.capCt },
    { label: 'Grid fee', ct: parts.lineFeeCt + parts.baseFeeCt + parts.capCt },
  ]);
</script>

<dl>
  {#each terms as { label, ct } (label)}
    <div>
      <dt class="muted small">{label}</dt>
      <dd class="number">{amount(ct)}</dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(4, 1fr);
    margin: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
    background: var(--surface);
  }
  div {
    position: relative;
    padding: var(--space-2);
    text-align: center;
  }
  div + div::before {
    content: '+' / '';
    position: absolute;
    top: 50%;
    left: 0;
    translate: -50% -50%;
    color: var(--text-muted);
  }
  div:last-child::before {
    content: '=' / '';
  }
  dd {
    margin: 0;
    font-size: var(--text-lg);
  }
  div:last-child dd {
    font-weight: 650;
  }
</style>
