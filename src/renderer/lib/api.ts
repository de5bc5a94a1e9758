import type {
  BackendEvent,
  CallFailure,
  CallInput,
  CallName,
  CallOutput,
  Reply,
} from '../../main/api/contract.ts';
import type { Bridge } from '../../preload/bridge.ts';

export type { CallInput, CallName, CallOutput, JobStatus } from '../../main/api/contract.ts';

/** There only in the desktop app. */
export const bridge = (globalThis as { fairfeeder?: Bridge }).fairfeeder;

export class CallError extends Error implements CallFailure {
  override readonly name = 'CallError';
  readonly kind: CallFailure['kind'];
  readonly findings: CallFailure['findings'];

  constructor({ kind, message, findings }: CallFailure) {
    super(message);
    this.kind = kind;
    this.findings = findings;
  }
}

/** Sends a request to the browser host, and gives the text of its answer. */
export async function post(path: string, body?: BodyInit): Promise<string> {
  const refused = (message: string): CallError => new CallError({ kind: 'input', message, findings: [] });
  const response = await fetch(path, { method: 'POST', body }).catch(() => {
    throw refused('Fairfeeder is no longer running. Start it again; all finished changes are saved.');
  });
  if (!response.ok) throw refused(await response.text());
  return response.text();
}

type Arguments<Name extends CallName> =
  undefined extends CallInput<Name> ? [input?: CallInput<Name>] : [input: CallInput<Name>];

/** Calls the backend. Rejects with a `CallError`. */
export async function call<Name extends CallName>(
  name: Name,
  ...[input]: Arguments<Name>
): Promise<CallOutput<Name>> {
  const inputJson = JSON.stringify(input);
  const replyJson = await (bridge ? bridge.call(name, inputJson) : post(`call/${name}`, inputJson));
  const reply = JSON.parse(replyJson) as Reply<CallOutput<Name>>;
  if (!reply.ok) throw new CallError(reply.failure);
  return reply.output;
}

/** `onConnection` hears when events start to flow, and when they stop. */
export function listen(onEvent: (event: BackendEvent) => void, onConnection: (up: boolean) => void): void {
  const receive = (json: string): void => onEvent(JSON.parse(json) as BackendEvent);
  if (bridge) {
    bridge.onEvent(receive);
    return onConnection(true);
  }
  const events = new EventSource('events');
  events.onmessage = ({ data }): void => receive(data as string);
  events.onopen = (): void => onConnection(true);
  events.onerror = (): void => onConnection(false);
}

/** Anything thrown, in the form that screens show. A fault of the window's own goes to the log. */
export function toCallError(error: unknown): CallError {
  if (error instanceof CallError) return error;
  const {
    name,
    message = String(error),
    stack = message,
    findings,
  } = Object(error) as Partial<CallFailure & Error>;
  if (name === 'InputError' && findings) return new CallError({ kind: 'input', message, findings });
  call('log.error', { details: stack.slice(0, 20_000) }).catch(() => {});
  return new CallError({ kind: 'unexpected', message, findings: [] });
}
