import { type CallError, toCallError } from './api.ts';
import { useApp } from './app.svelte.ts';

export interface Resource<T> {
  /** The latest answer. It stays while the next is on its way. */
  readonly data: T | undefined;
  readonly error: CallError | undefined;
  readonly pending: boolean;
  reload(): void;
}

/**
 * Loads now, whenever state that `load` reads (before its first `await`) changes, and whenever the project
 * changes unless `live` is false. `load` returns `undefined` if there is nothing to load.
 * Call it while a component starts.
 */
export function resource<T>(load: () => Promise<T> | undefined, { live = true } = {}): Resource<T> {
  const app = useApp();
  let data = $state.raw<T>();
  let error = $state.raw<CallError>();
  let pending = $state(true);
  let reloads = $state(0);

  $effect(() => {
    void [reloads, live && app.revision];
    let current = true;
    const settle = (newData?: T, newError?: CallError): void => {
      if (current) [data, error, pending] = [newData, newError, false];
    };
    const answer = load();
    pending = true;
    if (!answer) settle();
    else answer.then(settle, (thrown: unknown) => settle(undefined, toCallError(thrown)));
    return () => (current = false);
  });

  return {
    get data() {
      return data;
    },
    get error() {
      return error;
    },
    get pending() {
      return pending;
    },
    reload: () => void reloads++,
  };
}
