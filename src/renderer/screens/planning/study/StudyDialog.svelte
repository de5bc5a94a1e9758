<script lang="ts">
  import { untrack } from 'svelte';
  import type { CallInput } from '../../../lib/api.ts';
  import { Button, Checkbox, Dialog, Notice, NumberField } from '../../../ui/index.ts';

  type Request = CallInput<'planning.studyFees'>;

  interface Props {
    request: Request;
    divisible: boolean;
    onstart(request: Request): unknown;
    onclose(): unknown;
  }

  let { request, divisible, onstart, onclose }: Props = $props();
  const given = untrack(() => request);
  let automatic = $state(given.alphas.includes(null));
  const fixed = $state([0, 1, 2].map((at) => given.alphas.filter((alpha) => alpha !== null).at(at) ?? null));
  let highestRho = $state(given.highestRho ?? null);
  let wholePeriod = $state(given.wholePeriod ?? false);
  const alphas = $derived([...(automatic ? [null] : []), ...fixed.filter((alpha) => alpha !== null)]);
</script>

<Dialog
  title="Curves and range"
  {onclose}
  onsubmit={() => alphas.length > 0 && onstart({ alphas, highestRho, wholePeriod })}
>
  <NumberField
    label="Highest fee rate (ρ)"
    optional
    above={0}
    max={1e9}
    placeholder="Well past the rate in use"
    bind:value={highestRho}
  />
  {#if !divisible}
    <p class="muted">
      α says how closely trades must follow the real power flow. With a low α, dear trades are dropped as the
      rate grows. Each α gives one curve.
    </p>
    <Checkbox
      label="Automatic α"
      help="The same trades at every rate, so it is quick."
      bind:checked={automatic}
    />
    <div class="columns">
      {#each ['First', 'Second', 'Third'] as ordinal, at (ordinal)}
        <NumberField label="{ordinal} fixed α" optional above={0} placeholder="None" bind:value={fixed[at]} />
      {/each}
    </div>
    {#if alphas.length === 0}<Notice tone="warning">Choose at least one α.</Notice>{/if}
  {/if}
  <Checkbox
    label="Solve the whole period at every rate"
    help="With a fixed α or with bids, each rate has its own trades, and a long period is estimated from 12 of its days. The whole takes about 20 settlements a curve."
    bind:checked={wholePeriod}
  />
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit">Run the study</Button>
  {/snippet}
</Dialog>

<style>
  .columns {
    --column-width: 120px;
  }
</style>
