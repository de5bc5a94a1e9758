<!-- @component Takes new rows for a table, pasted from a spreadsheet or typed. -->
<script lang="ts">
  import { Action } from '../../lib/action.svelte.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Button, Dialog, Failure, TextField } from '../../ui/index.ts';
  import type { GridEditor } from './editor.svelte.ts';
  import { type Kind, NOUNS } from './fields.ts';
  import { editableColumns, parseRows, rowsEdit } from './rows.ts';

  let { editor, kind, onclose }: { editor: GridEditor; kind: Kind; onclose(): void } = $props();

  const EXAMPLES: Record<Kind, string> = {
    bus: 'Station; 20\nMill Lane 1; 0.4',
    line: 'Station; Mill Lane 1; 80; NAYY 4x150\nMill Lane 1; Mill Lane 2; 35; NAYY 4x50',
    transformer: 'Supply; Station; 0.4 MVA 20/0.4 kV',
    switch: 'Mill Lane 2; Church Road 9; no',
    impedance: 'Station; Mill Lane 1; 250; 0.01',
  };

  const { format } = useApp();
  const adding = new Action();
  let text = $state('');
  const columns = $derived(editableColumns(kind, editor.grid.buses));
  const order = $derived(columns.map(({ label, unit }) => (unit ? `${label} (${unit})` : label)).join(', '));

  async function add(): Promise<void> {
    if (await adding.run(() => editor.submit(rowsEdit(kind, new Map(), parseRows(text, columns, format)))))
      onclose();
  }
</script>

<Dialog title="Add {NOUNS[kind][1]}" {onclose} onsubmit={add}>
  <p>
    Paste cells from a spreadsheet, or type a row for each {NOUNS[kind][0]} with semicolons between its cells.
    {#if kind !== 'bus'}Buses that the grid does not have yet are added.{/if}
  </p>
  <TextField
    label="Rows"
    rows={8}
    placeholder={EXAMPLES[kind]}
    help="The columns are {order}. Leave off those you do not need, or begin with a header to use another order."
    bind:value={text}
  />
  <Failure error={adding.error} />
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" busy={adding.pending} disabled={text.trim() === ''}>Add</Button>
  {/snippet}
</Dialog>
