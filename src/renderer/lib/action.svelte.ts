import { type CallError, toCallError } from './api.ts';

/** Work that a button starts, whose failure is shown in place. A cancel is no failure. */
export class Action {
  pending = $state(false);
  error = $state.raw<CallError>();

  /** Resolves to `undefined` if the work fails or is cancelled. */
  async run<T>(work: () => Promise<T>): Promise<T | undefined> {
    this.pending = true;
    this.error = undefined;
    try {
      return await work();
    } catch (thrown) {
      const error = toCallError(thrown);
      if (error.kind !== 'cancelled') this.error = error;
    } finally {
      this.pending = false;
    }
  }
}
