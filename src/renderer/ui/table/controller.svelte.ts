import { InputError } from '../../../core/findings.ts';
import type { App } from '../../lib/app.svelte.ts';
import type { Column } from './columns.ts';
import {
  type CellEdit,
  clipboardText,
  editText,
  isEditable,
  type NewRow,
  parseClipboard,
  planPaste,
} from './editing.ts';

const PAGE_ROWS = 10;

export interface TableInputs<Row> {
  /** As shown: filtered and sorted. */
  rows: Row[];
  columns: Column<Row>[];
  rowKey(row: Row): string;
  selection?: 'single' | 'multiple';
  selected: string[];
  select(keys: string[]): void;
  onactivate?(row: Row): unknown;
  onedit?(edits: CellEdit<Row>[], added: NewRow[]): unknown;
  canAdd?: boolean;
}

interface Modifiers {
  shiftKey: boolean;
  ctrlKey: boolean;
  metaKey: boolean;
}

const clamp = (at: number, length: number): number => Math.max(0, Math.min(at, length - 1));

/** A table's cursor, selection and editing, which behave as in a spreadsheet. */
export class TableController<Row> {
  /** The cell that is being edited. It holds its row, which may move if the table reloads meanwhile. */
  draft = $state.raw<{ row: Row; column: Column<Row>; text: string }>();
  #row = $state(0);
  #column = $state(0);
  #anchorRow = 0;
  readonly #app: App;
  readonly #inputs: () => TableInputs<Row>;

  constructor(app: App, inputs: () => TableInputs<Row>) {
    this.#app = app;
    this.#inputs = inputs;
  }

  get row(): number {
    return clamp(this.#row, this.#inputs().rows.length);
  }

  get column(): number {
    return clamp(this.#column, this.#inputs().columns.length);
  }

  /** Moves the cursor to a row that was selected elsewhere. */
  follow(row: number): void {
    this.#row = this.#anchorRow = row;
  }

  moveTo(row: number, column: number, keys?: Modifiers): void {
    const { rows, rowKey, selection, selected, select } = this.#inputs();
    [this.#row, this.#column] = [row, column];
    if (!selection || rows.length === 0) return;
    const key = rowKey(rows[this.row]);
    if (selection === 'multiple' && keys?.shiftKey) {
      const [first, last] = [this.#anchorRow, this.row].sort((a, b) => a - b);
      return select(rows.slice(first, last + 1).map(rowKey));
    }
    this.#anchorRow = this.row;
    if (selection === 'multiple' && (keys?.ctrlKey || keys?.metaKey)) {
      select(selected.includes(key) ? selected.filter((other) => other !== key) : [...selected, key]);
    } else if (selected.length !== 1 || selected[0] !== key) select([key]);
  }

  /** Edits the cell under the cursor, beginning with `typed` if given. Returns whether it can be edited. */
  startEditing(typed?: string): boolean {
    const { rows, columns, onedit } = this.#inputs();
    const [row, column] = [rows.at(this.row), columns[this.column]];
    if (!onedit || row === undefined || !isEditable(column, row)) return false;
    if (column.edit?.type === 'boolean' && typed === undefined) {
      this.#apply([[column.value(row) ? 'no' : 'yes']], [row], [column]);
    } else this.draft = { row, column, text: typed ?? editText(column, row, this.#app.format) };
    return true;
  }

  /** Returns false, and keeps the draft, if the text is refused. */
  commit(text: string): boolean {
    const { draft } = this;
    if (!draft) return true;
    const unchanged = text === editText(draft.column, draft.row, this.#app.format);
    if (!unchanged && !this.#apply([[text]], [draft.row], [draft.column])) return false;
    this.draft = undefined;
    return true;
  }

  copy(): string {
    const { rows, columns, onedit } = this.#inputs();
    const marked = this.#markedRows();
    const oneCell = onedit && marked.length === 1;
    return rows.length === 0
      ? ''
      : clipboardText(marked, oneCell ? [columns[this.column]] : columns, this.#app.format);
  }

  /** One value fills the column in all selected rows; a block starts at the cursor. */
  paste(text: string): void {
    const { rows, columns } = this.#inputs();
    const lines = parseClipboard(text);
    const marked = lines.length === 1 && lines[0].length === 1 ? this.#markedRows() : [];
    if (marked.length > 0) this.#fill(lines[0][0]);
    else this.#apply(lines, rows.slice(this.row), columns.slice(this.column));
  }

  /** Returns whether the key was used. */
  handleKey(event: KeyboardEvent): boolean {
    const { rows, columns, rowKey, selection, select, onactivate, onedit } = this.#inputs();
    const { row, column } = this;
    const command = event.ctrlKey || event.metaKey;
    const step = command ? Infinity : 1;
    const target = {
      ArrowUp: [row - step, column],
      ArrowDown: [row + step, column],
      ArrowLeft: [row, column - step],
      ArrowRight: [row, column + step],
      PageUp: [row - PAGE_ROWS, column],
      PageDown: [row + PAGE_ROWS, column],
      Home: onedit && !command ? [row, 0] : [0, 0],
      End: onedit && !command ? [row, columns.length] : [rows.length, columns.length],
    }[event.key];
    if (rows.length === 0 || event.altKey) return false;
    if (target) {
      const [toRow, toColumn] = [clamp(target[0], rows.length), clamp(target[1], columns.length)];
      if (!onedit && toRow === row && toColumn !== column) return false;
      if (toRow === row && toColumn !== column) this.#column = toColumn;
      else this.moveTo(toRow, toColumn, { shiftKey: event.shiftKey, ctrlKey: false, metaKey: false });
    } else if (command && event.key === 'a' && selection === 'multiple') select(rows.map(rowKey));
    else if (command) return false;
    else if (event.key === 'Enter' || event.key === 'F2' || event.key === ' ') {
      if (this.startEditing()) return true;
      this.moveTo(row, column);
      onactivate?.(rows[row]);
    } else if (onedit && (event.key === 'Delete' || event.key === 'Backspace')) this.#fill('');
    else return event.key.length === 1 && this.startEditing(event.key);
    return true;
  }

  /** The selected rows if the cursor is among them, else the cursor's. */
  #markedRows(): Row[] {
    const { rows, rowKey, selected } = this.#inputs();
    const atCursor = rows.slice(this.row, this.row + 1);
    const isSelected = (row: Row): boolean => selected.includes(rowKey(row));
    return atCursor.some(isSelected) ? rows.filter(isSelected) : atCursor;
  }

  #fill(text: string): void {
    const marked = this.#markedRows();
    this.#apply(
      marked.map(() => [text]),
      marked,
      [this.#inputs().columns[this.column]],
    );
  }

  #apply(lines: string[][], rows: Row[], columns: Column<Row>[]): boolean {
    const { onedit, canAdd } = this.#inputs();
    try {
      const { edits, added } = planPaste(lines, rows, columns, this.#app.format);
      if (added.length > 0 && !canAdd) {
        throw new InputError('The pasted cells reach beyond the last row. Nothing was changed.');
      }
      if (edits.length + added.length > 0) void this.#app.attempt(async () => onedit?.(edits, added));
      return true;
    } catch (error) {
      this.#app.report(error);
      return false;
    }
  }
}
