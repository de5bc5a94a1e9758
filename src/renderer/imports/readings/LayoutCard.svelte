<script lang="ts">
  import type { Mapping, TableReport } from '../../../core/readings/mapping.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Badge, Button, Disclosure, Findings, Notice, TextField } from '../../ui/index.ts';
  import ColumnPreview from './ColumnPreview.svelte';
  import LayoutSettings from './LayoutSettings.svelte';
  import { zoneName } from '../../lib/time-zones.ts';
  import { isBlocked, type ReadingsImport } from './readings-import.svelte.ts';

  /** `tables` share a layout, and so their corrections. */
  let { tables, work }: { tables: TableReport[]; work: ReadingsImport } = $props();
  const { format } = useApp();
  const table = $derived(tables[0]);
  const corrections = $derived(work.correctionsOf(table.signature));
  const corrected = $derived(Object.values(corrections).some((value) => value !== undefined));
  const questions = $derived(
    [
      ...Map.groupBy(
        tables.flatMap((one) => one.questions),
        ({ about }) => about,
      ).values(),
    ].map(([first]) => first),
  );
  const unnamed = $derived(
    [
      ...Map.groupBy(
        tables.filter((one) => one.namedAfterFile),
        ({ file }) => file,
      ).values(),
    ].map(([first]) => first),
  );
  const summary = $derived(
    [
      table.format,
      table.syntax,
      table.used.unit,
      table.used.intervalMinutes && format.quantity(table.used.intervalMinutes, 'min'),
      table.used.timeZone && zoneName(table.used.timeZone),
    ]
      .filter(Boolean)
      .join(' · '),
  );
  const correct = (change: Mapping | null): void => work.correct(table.signature, change);
  const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
</script>

<section class="stack">
  <header>
    <div class="row">
      <h3 class="truncate">
        {table.file}{table.sheet ? `, sheet ${table.sheet}` : ''}
        {#if tables.length > 1}<span class="muted">and {tables.length - 1} more like it</span>{/if}
      </h3>
      {#if isBlocked(table)}
        <Badge tone={questions.length > 0 ? 'warning' : 'error'}>
          {questions.length > 0 ? 'Needs an answer' : 'Cannot be read'}
        </Badge>
      {/if}
      {#if corrected}
        <Badge tone="accent">{table.signature in work.corrections ? 'Corrected' : 'Read as last time'}</Badge>
        <Button variant="ghost" size="small" onclick={() => correct(null)}>Forget corrections</Button>
      {/if}
    </div>
    {#if summary}<p class="muted small">{summary}</p>{/if}
  </header>

  {#each questions as { message, choices } (message)}
    <Notice tone="warning">
      <p>{message}</p>
      <div class="row choices" role="group" aria-label={message}>
        {#each choices as { label, answer } (label)}
          <Button size="small" onclick={() => correct(answer)}>{capitalised(label)}</Button>
        {/each}
      </div>
    </Notice>
  {/each}
  <Findings findings={tables.flatMap(({ errors }) => errors)} most={3} />

  {#if table.preview.length > 0}<ColumnPreview {table} oncorrect={correct} />{/if}
  {#if table.signature && table.signature !== 'NEM12'}
    <Disclosure title="Units, times and other guesses">
      <LayoutSettings {table} {corrections} oncorrect={correct} />
    </Disclosure>
  {/if}
  {#if unnamed.length > 0}
    <Disclosure title={unnamed.length > 1 ? 'Meters named after their files' : 'Meter named after its file'}>
      <p class="muted small hint">
        Files with the same meter id are joined, also with that meter’s stored readings.
      </p>
      <div class="columns">
        {#each unnamed as { file, meterIds } (file)}
          <TextField
            label="Meter in {file}"
            value={work.meterIds[file] || (meterIds[0] ?? '')}
            onchange={(id) => (work.meterIds = { ...work.meterIds, [file]: id.trim() })}
          />
        {/each}
      </div>
    </Disclosure>
  {/if}
</section>

<style>
  section {
    gap: var(--space-2);
    padding-bottom: var(--space-4);
    border-bottom: 1px solid var(--border);
  }
  h3 span {
    font-weight: 400;
  }
  .choices {
    margin-top: var(--space-2);
  }
  .hint {
    margin-bottom: var(--space-2);
  }
  .columns {
    --column-width: 280px;
  }
</style>
