<script lang="ts">
  interface Props {
    label: string;
    value: string;
    hint?: string;
    /** Marks the figure with the data colour of what it measures. */
    tone?: 'own' | 'community' | 'grid' | 'fee' | 'gain' | 'loss';
    /** Without a frame, for use inside a card or a dialog. */
    plain?: boolean;
  }

  let { label, value, hint, tone, plain }: Props = $props();
</script>

<dl class:framed={!plain}>
  <dt>
    {#if tone}<span style:background="var(--{tone})"></span>{/if}{label}
  </dt>
  <dd class="value">{value}</dd>
  {#if hint}<dd class="hint">{hint}</dd>{/if}
</dl>

<style>
  .framed {
    padding: var(--space-3) var(--space-4);
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  dt {
    color: var(--text-muted);
    font-size: var(--text-sm);
    font-weight: 500;
  }
  span {
    display: inline-block;
    width: 9px;
    height: 9px;
    margin-right: 6px;
    border-radius: 3px;
  }
  .value {
    font-size: var(--text-xl);
    font-weight: 620;
    letter-spacing: -0.02em;
  }
  .hint {
    color: var(--text-muted);
    font-size: var(--text-xs);
  }
</style>
