<script lang="ts">
  import type { Mapping, TableReport } from '../../../core/readings/mapping.ts';
  import { SelectField } from '../../ui/index.ts';
  import { ROLE_OPTIONS } from './wording.ts';

  const SHOWN_ROWS = 4;

  let { table, oncorrect }: { table: TableReport; oncorrect(change: Mapping): unknown } = $props();
  const rows = $derived(table.preview.slice(0, table.columns.length > 0 ? SHOWN_ROWS : undefined));
  const width = $derived(
    table.columns.length || Math.min(12, Math.max(...rows.map(({ cells }) => cells.length))),
  );
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
<div class="scroller" role="group" aria-label="First rows of {table.file}" tabindex="0">
  <table class="small">
    {#if table.columns.length > 0}
      <thead>
        <tr>
          <th scope="col" class="muted row-number">Row</th>
          {#each table.columns as { label, key, role }, at (at)}
            <th scope="col">
              <div class="truncate name" class:muted={role === 'ignore'} title={label}>
                {label || `Column ${at + 1}`}
              </div>
              <SelectField
                label="What column {key} holds"
                hideLabel
                value={role}
                options={ROLE_OPTIONS}
                onchange={(chosen) => oncorrect({ columns: { [key]: chosen } })}
              />
            </th>
          {/each}
        </tr>
      </thead>
    {/if}
    <tbody>
      {#each rows as { number, cells }, at (at)}
        <tr>
          <th scope="row" class="muted row-number">{number}</th>
          {#each { length: width }, column (column)}
            <td class:muted={table.columns[column]?.role === 'ignore'}>{cells[column] ?? ''}</td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .scroller {
    position: relative;
    overflow-x: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  table {
    width: 100%;
    border-collapse: collapse;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  th,
  td {
    padding: 3px var(--space-2);
    text-align: start;
  }
  thead th {
    min-width: 150px;
    padding-block: var(--space-2);
    background: var(--surface-sunken);
    font-weight: 600;
    vertical-align: top;
  }
  thead :global(select) {
    font-weight: 400;
  }
  th.row-number {
    width: 1%;
    min-width: 0;
    font-weight: 400;
    text-align: end;
  }
  .name {
    max-width: 240px;
    margin-bottom: var(--space-1);
  }
  tbody tr {
    border-top: 1px solid var(--border);
  }
</style>
