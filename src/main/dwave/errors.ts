import { InputError } from '../../core/findings.ts';

export type Fault =
  | 'token'
  | 'forbidden'
  | 'quota'
  | 'offline'
  | 'refused'
  | 'missing'
  | 'failed'
  | 'rateLimit'
  | 'server'
  | 'timeout'
  | 'network'
  | 'protocol';

const EXPLANATIONS: Record<Fault, string> = {
  token: 'D-Wave did not accept the API token. Copy it again from your Leap dashboard.',
  forbidden:
    'D-Wave does not allow this with your account. Check its plan and project in your Leap dashboard.',
  quota: 'Your D-Wave account has too little solver time left. Wait for it to renew, or use a local solver.',
  offline: 'The D-Wave solver is offline. Choose another solver or region, or try again later.',
  refused: 'D-Wave refused the request.',
  missing: 'D-Wave does not have what was asked for.',
  failed: 'D-Wave could not finish the job.',
  rateLimit: 'D-Wave is getting too many requests from this account. Wait a few minutes and try again.',
  server: 'D-Wave’s service has a fault. Try again later.',
  timeout: 'D-Wave did not answer in time. Try again later.',
  network: 'D-Wave cannot be reached. Check the internet connection and any proxy.',
  protocol: 'D-Wave’s reply is not in a form that this version of Fairfeeder understands.',
};

/** Trouble at or on the way to D-Wave. `detail` must be free of the token. */
export class DwaveError extends InputError {
  readonly fault: Fault;
  readonly detail: string;
  /** Whether the request may have been carried out all the same. */
  readonly inDoubt: boolean;

  constructor(fault: Fault, detail = '', inDoubt = false) {
    super(`${EXPLANATIONS[fault]} ${detail}`.trim());
    this.fault = fault;
    this.detail = detail;
    this.inDoubt = inDoubt;
  }

  /** Neither the input nor the account is at fault. */
  get isOutage(): boolean {
    return !['token', 'forbidden', 'quota', 'refused'].includes(this.fault);
  }

  adding(sentence: string): DwaveError {
    return new DwaveError(this.fault, `${this.detail} ${sentence}`.trim(), this.inDoubt);
  }
}

function faultOfStatus(status: number): Fault {
  if (status >= 500) return 'server';
  if (status < 400 || status === 406 || status === 415) return 'protocol';
  const known: Record<number, Fault> = {
    401: 'token',
    403: 'forbidden',
    404: 'missing',
    408: 'timeout',
    410: 'missing',
    429: 'rateLimit',
  };
  return known[status] ?? 'refused';
}

/** An HTTP error, a refusal inside a reply, or with no `status` a job that failed. */
export function errorFromService(status: number | undefined, words: string): DwaveError {
  let fault = status === undefined ? 'failed' : faultOfStatus(status);
  // Neither has a code of its own.
  if (/solver is offline/i.test(words)) fault = 'offline';
  else if (/insufficient.*(access time|quota)|quota.*(exceeded|exhausted)/i.test(words)) fault = 'quota';
  const said = [status === undefined ? '' : `code ${status}`, words && `“${words}”`].filter(Boolean);
  const inDoubt = status !== undefined && (status >= 500 || status === 408);
  return new DwaveError(fault, said.length > 0 ? `(D-Wave reported ${said.join(': ')})` : '', inDoubt);
}
