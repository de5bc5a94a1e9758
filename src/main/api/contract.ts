import type { z } from 'zod';
import type { Finding } from '../../core/findings.ts';
import type { handlers } from './handlers.ts';

export type { JobStatus } from '../jobs/job-list.ts';
export type { BackendEvent } from './session.ts';

type Handlers = typeof handlers;

export type CallName = keyof Handlers;
export type CallInput<Name extends CallName> = z.input<Handlers[Name]['input']>;
export type CallOutput<Name extends CallName> = Awaited<ReturnType<Handlers[Name]['run']>>;

export interface CallFailure {
  /** `input` is the user's to mend; `unexpected` is a fault of ours, and is in the log. */
  kind: 'input' | 'cancelled' | 'unexpected';
  message: string;
  findings: Finding[];
}

export type Reply<Output = unknown> = { ok: true; output: Output } | { ok: false; failure: CallFailure };
