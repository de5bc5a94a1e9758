<script lang="ts" generics="Row">
  import Download from '@lucide/svelte/icons/download';
  import type { Snippet } from 'svelte';
  import { useApp } from '../lib/app.svelte.ts';
  import Button from './Button.svelte';
  import { cellText, type Column, searchable, type Sort, sortRows, tableCsv } from './table/columns.ts';
  import type { TableInputs } from './table/controller.svelte.ts';
  import TableGrid from './table/TableGrid.svelte';
  import TextField from './TextField.svelte';

  const FILTER_FROM_ROWS = 9;

  interface Props extends Pick<TableInputs<Row>, 'rows' | 'columns' | 'rowKey' | 'selection'> {
    /** For screen readers, and the name of the CSV file. */
    label: string;
    sort?: Sort;
    /** The keys of the selected rows. */
    selected?: string[];
    onselect?(keys: string[]): unknown;
    /** Enter or a click on a row; a double click where rows can be selected or edited. */
    onactivate?: TableInputs<Row>['onactivate'];
    /** Called once for an edit or a whole paste, with parsed values. A rejection is shown as a toast. */
    onedit?: TableInputs<Row>['onedit'];
    /** Whether a paste may reach beyond the last row. */
    canAdd?: boolean;
    /** By default, a table of more than a few rows has a filter. */
    filter?: boolean;
    exportable?: boolean;
    /** In pixels, or `fill` for the height that is left. */
    maxHeight?: number | 'fill';
    emptyText?: string;
    toolbar?: Snippet;
  }

  let {
    label,
    rows,
    columns,
    sort = $bindable(),
    selected = $bindable([]),
    onselect,
    filter,
    exportable = true,
    maxHeight = 480,
    emptyText = 'Nothing to show.',
    toolbar,
    ...behaviour
  }: Props = $props();
  const app = useApp();
  const { format } = app;
  let query = $state('');

  const visibleColumns = $derived(columns.filter((column) => !column.hidden));
  const hasFilter = $derived(filter ?? rows.length >= FILTER_FROM_ROWS);
  const words = $derived(hasFilter ? searchable(query).split(/\s+/).filter(Boolean) : []);
  const rowText = (row: Row, all: Column<Row>[]): string =>
    searchable(all.map((column) => cellText(column, row, format)).join('\n'));
  const sorted = $derived(sortRows(rows, columns, sort, format.locale));
  // Worked out only once somebody filters.
  const texts = $derived(sorted.map((row) => rowText(row, visibleColumns)));
  const shown = $derived(
    words.length === 0 ? sorted : sorted.filter((_, at) => words.every((word) => texts[at].includes(word))),
  );

  function select(keys: string[]): void {
    selected = keys;
    onselect?.(keys);
  }

  function exportCsv(): Promise<void> {
    return app.attempt(() =>
      app.host.saveBytes(`${label}.csv`, tableCsv(shown, columns, format.decimalMark)),
    );
  }
</script>

<div class="data-table" class:fill={maxHeight === 'fill'}>
  {#if hasFilter || toolbar || exportable}
    <div class="row">
      {#if hasFilter}
        <div class="filter">
          <TextField label="Filter {label}" hideLabel type="search" placeholder="Filter" bind:value={query} />
        </div>
        <span class="muted small number" role="status">
          {words.length > 0 ? `${format.number(shown.length)} of ` : ''}{format.count(rows.length, 'row')}
        </span>
      {/if}
      <div class="tools row">
        {@render toolbar?.()}
        {#if exportable}
          <Button
            variant="ghost"
            size="small"
            icon={Download}
            label="Export {label} as CSV"
            onclick={exportCsv}
          >
            CSV
          </Button>
        {/if}
      </div>
    </div>
  {/if}
  <TableGrid
    {...behaviour}
    {label}
    rows={shown}
    columns={visibleColumns}
    {selected}
    {select}
    bind:sort
    maxHeight={maxHeight === 'fill' ? undefined : maxHeight}
    emptyText={rows.length > 0 ? 'No row fits the filter.' : emptyText}
  />
</div>

<style>
  .data-table {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
    min-width: 0;
  }
  .fill {
    flex: 1;
    min-height: 0;
  }
  .filter {
    flex: 0 1 220px;
    min-width: 100px;
  }
  .tools {
    margin-left: auto;
  }
</style>
