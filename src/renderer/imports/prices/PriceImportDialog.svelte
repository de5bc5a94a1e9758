<script lang="ts" module>
  import type { App } from '../../lib/app.svelte.ts';

  export async function pickPriceFile({ host }: App): Promise<string | undefined> {
    const filters = [{ name: 'Tables', extensions: ['csv', 'xlsx', 'txt', 'tsv'] }];
    return (await host.pickFile({ title: 'Import prices', filters })) ?? undefined;
  }
</script>

<script lang="ts">
  import type { PriceUnit } from '../../../core/planning/price-columns.ts';
  import { type Mapping, mergeMappings } from '../../../core/readings/mapping.ts';
  import { Action } from '../../lib/action.svelte.ts';
  import { call, type CallInput } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { zoneName } from '../../lib/time-zones.ts';
  import { Button, Dialog, Failure, Findings, Loaded, Notice, SelectField } from '../../ui/index.ts';
  import PriceSide, { type SideChoice } from './PriceSide.svelte';

  interface Props {
    path: string;
    /** Without one, the prices are the project's own. */
    scenarioId?: string;
    onclose(): unknown;
  }

  let { path, scenarioId, onclose }: Props = $props();
  const { format, timeZone } = useApp();
  let answers = $state.raw<Mapping>({});
  const file = resource(() => call('prices.inspect', { path, answers }), { live: false });
  const importing = new Action();
  let buy = $state<SideChoice>({ column: 0, unit: null, markupCt: 0 });
  let sell = $state<SideChoice>({ column: null, unit: null, markupCt: 0 });

  function sideOf({ column, unit, markupCt }: SideChoice): CallInput<'prices.import'>['buy'] {
    if (column === null) return null;
    return { column, unit: (unit ?? file.data?.columns[column]?.unit) as PriceUnit, markupCt: markupCt ?? 0 };
  }

  const sides = $derived({ buy: sideOf(buy), sell: sideOf(sell) });
  const chosen = $derived(Object.values(sides).filter((side) => side !== null));
  const ready = $derived(
    file.data?.questions.length === 0 && chosen.length > 0 && chosen.every(({ unit }) => unit),
  );

  async function submit(): Promise<void> {
    if (ready)
      await importing.run(() => call('prices.import', { path, answers, scenarioId, ...sides }).then(onclose));
  }
</script>

<Dialog title="Import prices" {onclose} onsubmit={submit}>
  <Loaded resource={file}>
    {#snippet children({ source, timeline, columns, questions, findings })}
      <p>
        <strong>{source}</strong>
        <span class="muted">
          has a price every {timeline.intervalMinutes} minutes, {format.period(timeline)}, starting at {format.time(
            timeline.startMs,
          )} in {zoneName(timeZone)}.
        </span>
      </p>
      {#each questions as { message, choices } (message)}
        <Notice tone="warning">
          {message}
          {#snippet actions()}
            {#each choices as { label, answer } (label)}
              <Button size="small" onclick={() => (answers = mergeMappings(answers, answer))}>{label}</Button>
            {/each}
          {/snippet}
        </Notice>
      {/each}
      <Findings {findings} />
      {#if findings.length > 0 || answers.stamps}
        <SelectField
          label="The file’s times mark"
          value={answers.stamps ?? null}
          options={[
            { value: null, label: 'What they seem to' },
            { value: 'start' as const, label: 'The start of an interval' },
            { value: 'end' as const, label: 'The end of an interval' },
          ]}
          onchange={(stamps) => (answers = { ...answers, stamps: stamps ?? undefined })}
        />
      {/if}
      <PriceSide
        title="Buying from the grid"
        markupHelp="Grid fee, taxes and margin."
        {columns}
        bind:choice={buy}
      />
      <PriceSide
        title="Selling to the grid"
        markupHelp="Negative for a deduction."
        {columns}
        bind:choice={sell}
      />
    {/snippet}
  </Loaded>
  <Failure error={importing.error} />
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={!ready} busy={importing.pending}>Import</Button>
  {/snippet}
</Dialog>
