import { tick } from 'svelte';
import type { DrawnKind, EditOf, EditOutcome, Neighbourhood } from '../../../core/grid/editing/edit.ts';
import { checkNeighbourhood } from '../../../core/grid/editing/findings.ts';
import { type GridPick, NOTHING, only, toggled } from '../../graph/overlay.ts';
import { call, type CallInput } from '../../lib/api.ts';
import type { App } from '../../lib/app.svelte.ts';
import { withIds } from './selection.ts';
import { isLinking, type ToolName } from './tools.ts';

type Edit = CallInput<'grid.edit'>;

/** A split closer to an end than this would hide the new bus under the old. */
const LEAST_FRACTION = 0.02;

const keptIfEqual = <T>(old: T, fresh: T): T => (JSON.stringify(old) === JSON.stringify(fresh) ? old : fresh);

/** The state of the editor, which the map, the tables and the inspector share. */
export class GridEditor {
  grid = $state.raw<Neighbourhood['grid']>({ buses: [], branches: [], connection: null });
  customers = $state.raw<Neighbourhood['customers']>([]);

  selection = $state.raw(NOTHING);
  tool = $state<ToolName>('select');
  /** The bus from which the next branch will be drawn. */
  linkFrom = $state<string>();
  /** Whom the customer tool attaches: an id, `null` for somebody new, or by default the first who is on no bus. */
  chosenCustomerId = $state<string | null>();
  showsAllFields = $state(false);
  /** Counts refused edits, so that fields can go back to what is stored. */
  refusals = $state(0);

  readonly findings = $derived(checkNeighbourhood(this));
  readonly buses = $derived(withIds(this.grid.buses, this.selection.busIds));
  readonly branches = $derived(withIds(this.grid.branches, this.selection.branchIds));
  readonly unplaced = $derived(
    this.customers.filter(({ busId }) => !this.grid.buses.some(({ id }) => id === busId)),
  );
  readonly customerToAttach = $derived(
    this.chosenCustomerId === null
      ? undefined
      : (this.unplaced.find(({ id }) => id === this.chosenCustomerId) ?? this.unplaced.at(0)),
  );

  readonly #app: App;
  #queue: Promise<unknown> = Promise.resolve();
  #unsentMoves = 0;

  constructor(app: App) {
    this.#app = app;
  }

  /** Reads the project anew, after the edits that are on their way. */
  load(): Promise<boolean> {
    return this.#inTurn(() => this.#read()).then(() => true);
  }

  useTool(tool: ToolName): void {
    void this.#inTurn(async () => (this.linkFrom = undefined));
    this.tool = tool;
  }

  startLink(busId: string): void {
    void this.#inTurn(async () => (this.linkFrom = busId));
  }

  /** One step back: from a half-drawn branch to its tool, from a tool to selecting, from a selection to none. */
  escape(): void {
    if (this.tool === 'select') this.selection = NOTHING;
    else this.useTool(this.linkFrom === undefined ? 'select' : this.tool);
  }

  /** Rejects if the edit is refused. */
  submit(edit: Edit): Promise<EditOutcome> {
    return this.#inTurn(() => this.#send(edit));
  }

  /** Shows a refusal as a toast. */
  edit(edit: Edit): Promise<EditOutcome | undefined> {
    return this.#app.attempt(() => this.submit(edit));
  }

  move(moves: EditOf<'move'>['moves']): void {
    this.#unsentMoves++;
    const send = (): Promise<EditOutcome> => {
      this.#unsentMoves--;
      return this.#send({ type: 'move', moves });
    };
    this.#inTurn(send).catch((error: unknown) => {
      this.grid = { ...this.grid };
      this.#app.report(error);
    });
  }

  selectAll(): void {
    const { buses, branches } = this.grid;
    this.selection = { busIds: buses.map(({ id }) => id), branchIds: branches.map(({ id }) => id) };
  }

  async deleteSelection(): Promise<void> {
    const [busIds, branchIds] = [this.buses, this.branches].map((things) => things.map(({ id }) => id));
    if (busIds.length + branchIds.length === 0) return;
    this.selection = NOTHING;
    await this.edit({ type: 'delete', busIds, branchIds });
  }

  pick(pick: GridPick): void {
    const { element, additive } = pick;
    const { tool } = this;
    if (tool !== 'select') void this.#app.attempt(() => this.#inTurn(() => this.#apply(tool, pick)));
    else if (!additive) this.selection = only(element);
    else if (element) this.selection = toggled(this.selection, element);
  }

  async #apply(tool: ToolName, click: GridPick): Promise<unknown> {
    // The second half of a double click must find the bus that the first half made.
    await tick();
    const pick = click.anew();
    const { element, position } = pick;
    if (isLinking(tool)) return this.#draw(tool, pick);
    if (!element) return tool === 'bus' && this.#send({ type: 'addBus', position });
    if (element.kind === 'branch')
      return (tool === 'split' || tool === 'bus') && this.#send(splitAt(element.id, pick));
    this.selection = only(element);
    if (tool === 'connection') {
      this.tool = 'select';
      return this.#send({ type: 'setConnection', busId: element.id });
    }
    if (tool !== 'customer') return;
    const customer = this.customerToAttach;
    const busId = element.id;
    return this.#send(
      customer ? { type: 'attach', customerIds: [customer.id], busId } : { type: 'addCustomer', busId },
    );
  }

  /** Each click ends one line and starts the next. */
  async #draw(kind: DrawnKind, pick: GridPick): Promise<void> {
    const { element, position } = pick;
    const from = this.linkFrom;
    const link = from === undefined ? undefined : { from, kind };
    let end = element?.kind === 'bus' ? element.id : undefined;
    if (end === undefined) {
      const edit: Edit = element
        ? { ...splitAt(element.id, pick), link }
        : { type: 'addBus', position, link };
      [end] = (await this.#send(edit)).created.busIds;
    } else if (link && end !== from) await this.#send({ type: 'connect', ...link, to: end });
    this.linkFrom = end === from || (link && kind !== 'line') ? undefined : end;
  }

  async #send(edit: Edit): Promise<EditOutcome> {
    const outcome = await call('grid.edit', edit).catch((error: unknown) => {
      this.refusals++;
      throw error;
    });
    for (const note of outcome.notes) this.#app.toast(note);
    await this.#read();
    const { busIds, branchIds } = outcome.created;
    // Of a new line and the bus at its end, it is the line whose length wants checking.
    const showsBranch = branchIds.length > 0 && !(edit.type === 'split' && !edit.link);
    if (showsBranch)
      this.selection = { busIds: [], branchIds: edit.type === 'split' ? branchIds.slice(-1) : branchIds };
    else if (busIds.length > 0) this.selection = { busIds, branchIds: [] };
    return outcome;
  }

  /** Actions run in the order in which they were made, however fast the user clicks. */
  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const turn = this.#queue.then(work);
    this.#queue = turn.catch(() => {});
    return turn;
  }

  async #read(): Promise<void> {
    const { grid, customers } = await call('grid.get');
    // The map already shows a move that is yet to be stored, and must not jump back.
    if (this.#unsentMoves > 0) return;
    this.grid = keptIfEqual(this.grid, grid);
    this.customers = keptIfEqual(this.customers, customers);

    if (!grid.buses.some(({ id }) => id === this.linkFrom)) this.linkFrom = undefined;
  }
}

function splitAt(branchId: string, { fraction }: GridPick): Extract<Edit, { type: 'split' }> {
  return {
    type: 'split',
    branchId,
    fraction: Math.min(1 - LEAST_FRACTION, Math.max(LEAST_FRACTION, fraction)),
  };
}
