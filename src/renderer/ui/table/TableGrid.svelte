<script lang="ts" generics="Row">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import { tick, untrack } from 'svelte';
  import { useApp } from '../../lib/app.svelte.ts';
  import CellEditor from './CellEditor.svelte';
  import { cellText, type Column, type Sort, totalOf, valueText } from './columns.ts';
  import { TableController, type TableInputs } from './controller.svelte.ts';
  import { isEditable } from './editing.ts';

  const ROW_HEIGHT = 34;
  const DRAW_ALL_UP_TO_ROWS = 120;
  const SPARE_ROWS = 12;
  /** Longer text is cut short before the table has to scroll sideways. */
  const SHORT_TEXT = 13;

  interface Props extends TableInputs<Row> {
    label: string;
    sort: Sort | undefined;
    maxHeight: number | undefined;
    emptyText: string;
  }

  let { label, sort = $bindable(), maxHeight, emptyText, ...inputs }: Props = $props();
  const app = useApp();
  const { format } = app;
  const id = $props.id();
  const table = new TableController<Row>(app, () => inputs);
  let scroller: HTMLElement;
  let grid: HTMLElement;
  let scrollTop = $state(0);
  let viewHeight = $state(0);

  const { rows, columns, rowKey, selection, onedit, onactivate } = $derived(inputs);
  const selected = $derived(new Set(inputs.selected));
  const interactive = $derived(Boolean(selection || onedit || onactivate));
  const virtual = $derived(rows.length > DRAW_ALL_UP_TO_ROWS);
  const drawnCount = $derived(
    virtual ? Math.ceil(Math.min(viewHeight, innerHeight) / ROW_HEIGHT) + 2 * SPARE_ROWS : rows.length,
  );
  const first = $derived(
    Math.max(0, Math.min(Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS, rows.length - drawnCount)),
  );
  const drawn = $derived(rows.slice(first, first + drawnCount));
  const hasTotals = $derived(rows.length > 0 && columns.some((column) => column.total));
  const numeric = $derived(
    columns.map(
      (column) =>
        column.edit?.type === 'number' ||
        column.digits !== undefined ||
        rows.some((row) => typeof column.value(row) === 'number'),
    ),
  );
  const cursorDrawn = $derived(interactive && table.row >= first && table.row < first + drawn.length);

  /** Keeps a column from changing its width as other rows scroll in. */
  function steadyWidth(column: Column<Row>): string | undefined {
    if (!virtual) return undefined;
    const sample = rows.filter((_, at) => at % Math.ceil(rows.length / 50) === 0);
    return `${Math.min(30, Math.max(...sample.map((row) => cellText(column, row, format).length))) + 4}ch`;
  }

  function toggleSort({ key }: Column<Row>): void {
    sort = sort?.key !== key ? { key } : sort.descending ? undefined : { key, descending: true };
  }

  async function revealCursor(): Promise<void> {
    const edge = (part: string): number => grid.querySelector(part)?.clientHeight ?? 0;
    const top = table.row * ROW_HEIGHT;
    const lowest = top + ROW_HEIGHT + edge('thead') + edge('tfoot') - scroller.clientHeight;
    scroller.scrollTop = scrollTop = Math.max(0, Math.min(top, Math.max(scroller.scrollTop, lowest)));
    await tick();
    if (document.activeElement !== grid) return;
    document.getElementById(`${id}-cursor`)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  // Quite other rows, such as another folder's, are shown from their start.
  let knownKeys: string[] = [];
  $effect(() => {
    const keys = rows.map((row) => untrack(() => rowKey(row)));
    const kept = new Set(keys);
    if (!knownKeys.some((key) => kept.has(key))) {
      table.follow(0);
      scroller.scrollTop = 0;
    }
    knownKeys = keys;
  });

  const firstSelected = $derived(inputs.selected[0]);
  $effect(() => {
    const key = firstSelected;
    untrack(() => {
      const at = rows.findIndex((row) => rowKey(row) === key);
      if (at < 0 || (scroller.contains(document.activeElement) && selected.has(rowKey(rows[table.row]))))
        return;
      table.follow(at);
      void revealCursor();
    });
  });

  function handleKey(event: KeyboardEvent): void {
    if (!interactive || event.target !== grid || !table.handleKey(event)) return;
    event.preventDefault();
    event.stopPropagation();
    void revealCursor();
  }

  function handleClick(event: MouseEvent): void {
    const target = event.target as HTMLElement;
    const cell = target.closest<HTMLTableCellElement>('td[data-row]');
    if (!interactive || !cell || target.closest('button, a, input, select, textarea')) return;
    const at = Number(cell.dataset.row);
    if (event.detail <= 1) table.moveTo(at, cell.cellIndex, event);
    if (event.detail === 2 && table.startEditing()) return;
    if (Math.max(event.detail, 1) === (selection || onedit ? 2 : 1)) onactivate?.(rows[at]);
  }

  function handleClipboard(event: ClipboardEvent): void {
    if (!interactive || document.activeElement !== grid || !event.clipboardData) return;
    event.preventDefault();
    if (event.type === 'copy') event.clipboardData.setData('text/plain', table.copy());
    else if (onedit && event.clipboardData.types.includes('text/plain'))
      table.paste(event.clipboardData.getData('text/plain'));
  }
</script>

<!-- Outside a field, browsers send these to the document and not to what has the focus. -->
<svelte:document oncopy={handleClipboard} onpaste={handleClipboard} />

<div
  class="scroller"
  style:max-height={maxHeight && `${maxHeight}px`}
  style:--row-height="{ROW_HEIGHT}px"
  bind:this={scroller}
  bind:clientHeight={viewHeight}
  onscroll={() => (scrollTop = scroller.scrollTop)}
>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <table
    bind:this={grid}
    class:interactive
    class:editable={onedit}
    role={interactive ? 'grid' : undefined}
    tabindex={interactive ? 0 : undefined}
    aria-label={label}
    aria-rowcount={rows.length + (hasTotals ? 2 : 1)}
    aria-multiselectable={selection === 'multiple' || undefined}
    aria-activedescendant={cursorDrawn ? `${id}-cursor` : undefined}
    onkeydown={handleKey}
    onclick={handleClick}
  >
    <thead>
      <tr aria-rowindex={1}>
        {#each columns as column, across (column.key)}
          {@const order = sort?.key !== column.key ? undefined : sort.descending ? 'descending' : 'ascending'}
          {@const Arrow = order === 'descending' ? ArrowDown : ArrowUp}
          <th scope="col" class:numeric={numeric[across]} aria-sort={order} style:width={steadyWidth(column)}>
            <button type="button" title={column.help} onclick={() => toggleSort(column)}>
              <span>
                {column.label}
                {#if column.unit}<small>{column.unit}</small>{/if}
              </span>
              {#if order}<Arrow size={13} aria-hidden="true" />{/if}
            </button>
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#if first > 0}<tr aria-hidden="true" style:height="{first * ROW_HEIGHT}px"></tr>{/if}
      {#each drawn as row, offset (first + offset)}
        {@const down = first + offset}
        <tr
          class:cursor-row={interactive && down === table.row}
          aria-rowindex={down + 2}
          aria-selected={selection ? selected.has(rowKey(row)) : undefined}
        >
          {#each columns as column, across (column.key)}
            {@const atCursor = interactive && down === table.row && across === table.column}
            <td
              id={atCursor ? `${id}-cursor` : undefined}
              data-row={down}
              class:numeric={numeric[across]}
              class:cursor={atCursor}
              class:fixed={onedit && !isEditable(column, row)}
            >
              {#if column.cell}
                <div class="custom">{@render column.cell(row)}</div>
              {:else}
                {@const text = cellText(column, row, format)}
                {#if numeric[across] || text.length <= SHORT_TEXT}
                  {text}
                {:else}
                  <div class="long" title={text}><span class="truncate">{text}</span></div>
                {/if}
              {/if}
              {#if atCursor && table.draft}
                <CellEditor {table} draft={table.draft} onleave={() => (grid.focus(), revealCursor())} />
              {/if}
            </td>
          {/each}
        </tr>
      {:else}
        <tr><td class="empty muted" colspan={columns.length}>{emptyText}</td></tr>
      {/each}
      {#if first + drawn.length < rows.length}
        <tr aria-hidden="true" style:height="{(rows.length - first - drawn.length) * ROW_HEIGHT}px"></tr>
      {/if}
    </tbody>
    {#if hasTotals}
      <tfoot>
        <tr aria-rowindex={rows.length + 2}>
          {#each columns as column, across (column.key)}
            <td class:numeric={numeric[across]}>
              {valueText(column, totalOf(column, rows), format) || (across === 0 ? 'Total' : '')}
            </td>
          {/each}
        </tr>
      </tfoot>
    {/if}
  </table>
</div>

<style>
  .scroller {
    position: relative;
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
  }
  .scroller:has(table:focus-visible) {
    border-color: var(--accent);
  }
  table {
    width: 100%;
    border-spacing: 0;
    outline: 0;
    font-size: var(--text-sm);
  }
  thead,
  tfoot {
    position: sticky;
    z-index: 2;
    background: var(--surface-sunken);
  }
  thead {
    top: 0;
  }
  tfoot {
    bottom: 0;
    font-weight: 600;
  }
  th {
    padding: 0;
    text-align: left;
    vertical-align: top;
  }
  th button {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    width: 100%;
    padding: 7px var(--space-3);
    border: 0;
    outline-offset: -2px;
    background: none;
    font-weight: 600;
    line-height: 1.35;
    text-align: inherit;
    cursor: pointer;
  }
  th.numeric button {
    flex-direction: row-reverse;
  }
  small {
    color: var(--text-muted);
    font-size: var(--text-xs);
    font-weight: 400;
    white-space: nowrap;
  }
  td {
    position: relative;
    height: var(--row-height);
    padding: 0 var(--space-3);
    box-shadow: inset 0 1px var(--border);
    white-space: nowrap;
  }
  .long {
    display: grid;
    grid-template-columns: minmax(10ch, max-content);
  }
  .long span {
    max-width: 60ch;
  }
  .custom {
    display: flex;
    align-items: center;
    gap: 6px;
    height: var(--row-height);
  }
  .numeric {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }

  .numeric .custom {
    justify-content: flex-end;
  }
  .empty {
    padding: var(--space-5);
    text-align: center;
    white-space: normal;
  }
  .fixed {
    color: var(--text-muted);
  }
  .interactive tbody {
    cursor: pointer;
    user-select: none;
  }
  .editable tbody {
    cursor: cell;
  }
  .interactive tbody tr:hover {
    background: var(--surface-sunken);
  }
  .interactive tbody tr[aria-selected='true'] {
    background: var(--accent-soft);
  }
  .editable:focus .cursor,
  table:not(.editable):focus-visible .cursor-row {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
</style>
