/**
 * Each export of these modules is a task: `(input, context: TaskContext) => output`, with values that survive a
 * structured clone. A worker loads only the modules that it is asked for.
 */
export const taskModules = {
  dwave: (): Promise<typeof import('./dwave.ts')> => import('./dwave.ts'),
  grids: (): Promise<typeof import('./grids.ts')> => import('./grids.ts'),
  meters: (): Promise<typeof import('./meters.ts')> => import('./meters.ts'),
  planning: (): Promise<typeof import('./planning.ts')> => import('./planning.ts'),
  settlement: (): Promise<typeof import('./settlement.ts')> => import('./settlement.ts'),
  solvers: (): Promise<typeof import('./solvers.ts')> => import('./solvers.ts'),
  statements: (): Promise<typeof import('./statements.ts')> => import('./statements.ts'),
};

type Modules = { [M in keyof typeof taskModules]: Awaited<ReturnType<(typeof taskModules)[M]>> };
type Entry = {
  [M in keyof Modules]: {
    [F in keyof Modules[M] & string]: { name: `${M}.${F}`; run: Modules[M][F] };
  }[keyof Modules[M] & string];
}[keyof Modules];
type Task<N> = Extract<Entry, { name: N }>['run'];

export type TaskName = Entry['name'];
export type TaskInput<N> = Task<N> extends (input: infer I, context: never) => unknown ? I : never;
export type TaskOutput<N> = Task<N> extends (input: never, context: never) => infer O ? Awaited<O> : never;
