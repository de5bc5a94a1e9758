import type { z } from 'zod';
import type { Session } from './session.ts';

export interface Handler<Schema extends z.ZodType, Output> {
  input: Schema;
  run(input: z.output<Schema>, session: Session): Output | Promise<Output>;
}

/** One call of the contract. Input and output travel as JSON; `z.void()` is no input. */
export function handler<Schema extends z.ZodType, Output>(
  input: Schema,
  run: (input: z.output<Schema>, session: Session) => Output | Promise<Output>,
): Handler<Schema, Output> {
  return { input, run };
}
