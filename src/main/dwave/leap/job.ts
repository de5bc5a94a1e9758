import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { CancelledError } from '../../../core/findings.ts';
import { DwaveError, errorFromService } from '../errors.ts';
import { type LeapClient, pause, sapiType } from './client.ts';
import { type JobStatus, jobStatusSchema, refusalSchema, type SolverIdentity } from './replies.ts';

export interface Submission {
  solver: SolverIdentity;
  type: 'ising' | 'bqm';
  data: object;
  params: Record<string, number | boolean | string>;
}

/** Where the label of a job is kept from just before it is sent until its end is known. */
export interface Receipt {
  read(): string | undefined;
  write(label: string): Promise<void>;
  discard(): void;
}

export interface LeapJob {
  /** Not called if an earlier attempt turns out to have sent the job already. */
  prepare(): Promise<Submission>;
  receipt: Receipt;
  /** The time that the solver itself will take. */
  solverSeconds: number;
}

const HOLD_POLL_SECONDS = 15;
const FIRST_PAUSE_MS = 10;
const CANCEL_TIMEOUT_MS = 10_000;

const jobPath = (id: string): string => `problems/${encodeURIComponent(id)}/`;
const isOpen = ({ status }: JobStatus): boolean => status === 'PENDING' || status === 'IN_PROGRESS';

async function findByLabel(
  client: LeapClient,
  label: string,
  signal?: AbortSignal,
): Promise<JobStatus | undefined> {
  const schema = z.array(jobStatusSchema);
  const jobs = await client.call({
    path: 'problems/',
    query: { label },
    accept: sapiType('problems'),
    schema,
    signal,
  });
  return jobs.find((job) => job.label === label);
}

/** The only call that costs money. It is made once, and not broken off, since cancelling needs its reply. */
async function submit(client: LeapClient, submission: Submission, receipt: Receipt): Promise<JobStatus> {
  const label = `Fairfeeder ${randomUUID()}`;
  await receipt.write(label);
  try {
    const [reply] = await client.call({
      method: 'POST',
      path: 'problems/',
      accept: sapiType('problems'),
      json: [{ ...submission, label }],
      schema: z.tuple([z.union([refusalSchema, jobStatusSchema])]),
      once: true,
    });
    if ('error_code' in reply) throw errorFromService(reply.error_code, client.quote(reply.error_msg));
    return reply;
  } catch (error) {
    if (!(error instanceof DwaveError) || !error.inDoubt) {
      receipt.discard();
      throw error;
    }
    await pause(client.patience.pollMs);
    const arrived = await findByLabel(client, label).catch(() => undefined);
    if (arrived) return arrived;
    throw error.adding(
      `The job may have arrived all the same, so it was not sent again. Its label in your Leap dashboard would be “${label}”, and the next attempt looks for it first.`,
    );
  }
}

async function waitForEnd(
  client: LeapClient,
  first: JobStatus,
  limitMs: number,
  signal?: AbortSignal,
): Promise<JobStatus> {
  const deadline = Date.now() + limitMs;
  const poll = (): Promise<JobStatus> =>
    client.call({
      path: jobPath(first.id),
      query: { timeout: String(HOLD_POLL_SECONDS) },
      accept: sapiType('problem'),
      schema: jobStatusSchema,
      signal,
    });
  // Only this call is sure to bring the answer, or the reason for a failure.
  let job = first.answer ? first : await poll();
  for (let pauseMs = FIRST_PAUSE_MS; isOpen(job) && Date.now() < deadline; pauseMs *= 2) {
    await pause(Math.min(pauseMs, client.patience.pollMs), signal);
    job = await poll();
  }
  return job;
}

/** A job that is already running may finish, and then keeps its receipt, so that its answer is not wasted. */
async function cancel(client: LeapClient, id: string, receipt: Receipt): Promise<void> {
  try {
    const reply = await client.call({
      method: 'DELETE',
      path: jobPath(id),
      accept: sapiType('problem'),
      schema: z.object({ status: z.string().optional() }),
      timeoutMs: Math.min(CANCEL_TIMEOUT_MS, client.patience.requestMs),
    });
    if (reply.status === 'CANCELLED') receipt.discard();
  } catch (error) {
    if (!(error instanceof DwaveError)) throw error;
    const alreadyOver = error.fault === 'refused' || error.fault === 'missing';
    if (!alreadyOver) throw error.adding(`Job ${id} could not be cancelled and may still use solver time.`);
  }
}

/** Runs one job to its end and gives its answer. Aborting `signal` cancels the job at D-Wave. */
export async function runJob(client: LeapClient, job: LeapJob, signal?: AbortSignal): Promise<unknown> {
  const { receipt } = job;
  const earlierLabel = receipt.read();
  let status = earlierLabel === undefined ? undefined : await findByLabel(client, earlierLabel, signal);
  if (!status || status.status === 'CANCELLED' || status.status === 'FAILED') {
    const submission = await job.prepare();
    if (signal?.aborted) throw new CancelledError();
    status = await submit(client, submission, receipt);
  }

  const { id } = status;
  const limitMs = client.patience.queueMs + 1000 * job.solverSeconds;
  const end = await waitForEnd(client, status, limitMs, signal).catch(async (error: unknown) => {
    if (error instanceof CancelledError) await cancel(client, id, receipt);
    if (!(error instanceof DwaveError)) throw error;
    if (error.fault !== 'missing') {
      throw error.adding(`Job ${id} was sent; the next attempt collects its answer instead of paying again.`);
    }
    receipt.discard();
    throw error;
  });
  if (isOpen(end)) {
    await cancel(client, id, receipt);
    throw new DwaveError(
      'timeout',
      `Job ${id} was still waiting after ${Math.ceil(limitMs / 60_000)} min, so D-Wave was asked to cancel it.`,
    );
  }
  receipt.discard();
  if (end.status === 'CANCELLED') throw new DwaveError('failed', `Job ${id} was cancelled at D-Wave.`);
  if (end.status === 'FAILED') throw errorFromService(undefined, client.quote(end.error_message ?? ''));
  return end.answer;
}
