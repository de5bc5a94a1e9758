import { z } from 'zod';
import { CancelledError, InputError } from '../../core/findings.ts';
import { logError } from '../log.ts';
import { explainProjectError, messageOf } from '../system-errors.ts';
import type { CallFailure, Reply } from './contract.ts';
import type { Handler } from './handler.ts';
import { handlers } from './handlers.ts';
import { type BackendEvent, Session, type SessionOptions } from './session.ts';

/** All that a host needs. */
export interface Backend {
  /** Checks the name and the shape of the input, and never rejects. */
  call(name: string, input: unknown): Promise<Reply>;
  /** Returns the function that ends the subscription. */
  subscribe(listener: (event: BackendEvent) => void): () => void;
  close(): Promise<void>;
}

function describeFailure(error: unknown, dataFolder: string): CallFailure {
  if (error instanceof InputError) return { kind: 'input', message: error.message, findings: error.findings };
  if (error instanceof CancelledError) return { kind: 'cancelled', message: error.message, findings: [] };
  logError(dataFolder, error);
  return {
    kind: 'unexpected',
    message: messageOf(error),
    findings: [],
  };
}

export function createBackend(options: SessionOptions = {}): Backend {
  const listeners = new Set<(event: BackendEvent) => void>();
  const session = new Session(options, (event) => listeners.forEach((listener) => listener(event)));
  const byName = new Map(Object.entries(handlers as Record<string, Handler<z.ZodType, unknown>>));

  return {
    async call(name, input): Promise<Reply> {
      try {
        const handler = byName.get(name);
        if (!handler) throw new InputError(`There is no call named "${name}".`);
        const parsed = handler.input.safeParse(input);
        if (!parsed.success) throw new InputError(z.prettifyError(parsed.error));
        return { ok: true, output: await handler.run(parsed.data, session) };
      } catch (error) {
        const explained = explainProjectError(error, session.hasProject ? session.project.path : null);
        return { ok: false, failure: describeFailure(explained, session.dataFolder) };
      }
    },
    subscribe(listener): () => void {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    async close(): Promise<void> {
      await session.switchTo(null);
      session.pool.close();
    },
  };
}
