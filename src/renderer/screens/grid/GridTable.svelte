<!-- @component The buses, or the branches of one kind, as a spreadsheet. -->
<script lang="ts">
  import ClipboardPaste from '@lucide/svelte/icons/clipboard-paste';
  import Trash from '@lucide/svelte/icons/trash';
  import { displayName } from '../../../core/customer.ts';
  import type { LineLoad } from '../../../core/settlement/line-loads.ts';
  import { NOTHING } from '../../graph/overlay.ts';
  import { Button, type CellEdit, type Column, DataTable, type NewRow } from '../../ui/index.ts';
  import type { GridEditor } from './editor.svelte.ts';
  import { capitalised, type Kind, NOUNS } from './fields.ts';
  import { editableColumns, type Part, rowsEdit } from './rows.ts';
  import { withIds } from './selection.ts';

  interface Props {
    editor: GridEditor;
    kind: Kind;
    loads: Map<string, LineLoad>;
    onadd(): void;
  }

  let { editor, kind, loads, onadd }: Props = $props();

  const many = $derived(NOUNS[kind][1]);
  const idsKey = $derived(kind === 'bus' ? 'busIds' : 'branchIds');
  const rows: Part[] = $derived(
    kind === 'bus' ? editor.grid.buses : editor.grid.branches.filter((branch) => branch.kind === kind),
  );
  const selectedIds = $derived(withIds(rows, editor.selection[idsKey]).map(({ id }) => id));
  const residents = $derived(Map.groupBy(editor.customers, ({ busId }) => busId));

  const customers: Column<Part> = {
    key: 'customers',
    label: 'Customers',
    value: ({ id }) => residents.get(id)?.map(displayName).join(', '),
  };
  const peak: Column<Part> = {
    key: 'peak',
    label: 'Peak load',
    unit: '%',
    digits: 0,
    help: 'The highest load under the readings, as a part of the rating.',
    value: ({ id }) => (loads.has(id) ? 100 * (loads.get(id)?.peakUtilisation ?? 0) : null),
  };
  const columns = $derived([
    ...editableColumns(kind, editor.grid.buses),
    ...(kind === 'bus' ? [customers] : kind !== 'switch' && loads.size > 0 ? [peak] : []),
  ]);

  function onedit(edits: CellEdit<Part>[], added: NewRow[]): Promise<unknown> {
    const changed = [...Map.groupBy(edits, ({ row }) => row.id)].map(([id, cells]): [string, NewRow] => [
      id,
      Object.fromEntries(cells.map(({ key, value }) => [key, value])),
    ]);
    return editor.submit(rowsEdit(kind, new Map(changed), added));
  }
</script>

<DataTable
  label={capitalised(many)}
  {rows}
  {columns}
  rowKey={({ id }) => id}
  selection="multiple"
  selected={selectedIds}
  onselect={(ids) => (editor.selection = { ...NOTHING, [idsKey]: ids })}
  {onedit}
  canAdd
  maxHeight="fill"
  emptyText="The grid has no {many}."
>
  {#snippet toolbar()}
    <Button
      size="small"
      icon={Trash}
      disabled={selectedIds.length === 0}
      onclick={() => editor.edit({ type: 'delete', ...NOTHING, [idsKey]: selectedIds })}
    >
      Delete rows
    </Button>
    <Button size="small" icon={ClipboardPaste} onclick={onadd}>Add {many}…</Button>
  {/snippet}
</DataTable>
