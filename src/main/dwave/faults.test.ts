import { randomBytes } from 'node:crypto';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { benchmarkCase, setUpDwave } from '../../../test/support/dwave/setup.ts';
import { hybridSolver } from '../../../test/support/dwave/solvers.ts';
import { STAND_IN_TOKEN, startStandIn } from '../../../test/support/dwave/stand-in.ts';
import { CancelledError } from '../../core/findings.ts';
import { LeapClient } from './leap/client.ts';
import { uploadProblem } from './leap/upload.ts';

const { problem, bestKnown } = benchmarkCase('case9');
const SUBMIT = /^POST problems$/;
const POLL = /^GET problems\/./;

async function setUp(options = {}) {
  const context = await setUpDwave({ solvers: [hybridSolver('hybrid')], ...options });
  const remote = await context.dwave.open('dwave-hybrid');
  const solve = (signal?: AbortSignal) => remote.solve(problem, {}, signal);
  const solveAfterRestart = async () => (await context.reopen().open('dwave-hybrid')).solve(problem, {});
  return { ...context, solve, solveAfterRestart };
}

const fault = (name, words) => ({ fault: name, message: expect.stringMatching(words) });
const polled = (leap) =>
  vi.waitUntil(() => leap.requests.some(({ method, path }) => POLL.test(`${method} ${path}`)), {
    timeout: 60_000,
  });

describe('a fault gets a clear message:', () => {
  it('a bad token', async () => {
    const { dwave, leap } = await setUpDwave({ environment: { DWAVE_API_TOKEN: 'TEST-wrong' } });
    await expect(dwave.open('dwave-qpu')).rejects.toMatchObject(
      fault('token', /did not accept the API token/),
    );
    expect(leap.requests).toHaveLength(1);
  });

  it('exhausted quota', async () => {
    const { leap, solve } = await setUp();
    leap.quotaSeconds = 0.2;
    await solve();
    await expect(solve()).rejects.toMatchObject(fault('quota', /too little solver time left/));
  });

  it('a solver that goes offline before or during a job', async () => {
    const { leap, solve } = await setUp();
    leap.failure = 'Solver is offline.';
    await expect(solve()).rejects.toMatchObject(fault('offline', /Choose another solver/));
    leap.solvers[0].status = 'OFFLINE';
    await expect(solve()).rejects.toMatchObject(fault('offline', /Choose another solver/));
  });

  it('a refusal under HTTP 200', async () => {
    const { leap, solve } = await setUp();
    leap.solvers = [];
    await expect(solve()).rejects.toMatchObject(
      fault('refused', /refused.*code 400: “Solver does not exist/),
    );
    expect(leap.submissions()).toHaveLength(1);
  });

  it('a job that fails', async () => {
    const { leap, solve } = await setUp();
    leap.failure = 'Internal error';
    await expect(solve()).rejects.toMatchObject(fault('failed', /could not finish the job.*Internal error/));
  });

  it.each([
    [{ status: 403 }, 'forbidden', /does not allow this/],
    [{ status: 429, body: 'Slow down' }, 'rateLimit', /too many requests.*Slow down/],
    [
      { status: 503, body: '<html>Down</html>' },
      'server',
      /has a fault\. Try again later\. \(D-Wave reported code 503\)/,
    ],
    ['silence', 'timeout', /did not answer in time/],
    ['hang up', 'network', /cannot be reached/],
    [{ status: 200, body: '<html>Hotel wifi</html>' }, 'protocol', /not in a form/],
  ])('%j in reply to a submission, which is not repeated', async (reply, name, words) => {
    const { leap, solve } = await setUp({ patience: reply === 'silence' ? { requestMs: 1500 } : {} });
    leap.mishaps.push({ on: SUBMIT, reply });
    await expect(solve()).rejects.toMatchObject(fault(name, words));
    expect(leap.submissions()).toHaveLength(1);
  });

  it('no network, where it is certain that nothing was sent', async () => {
    const { leap, solve } = await setUp();
    await leap.close();
    await expect(solve()).rejects.toMatchObject({
      ...fault('network', /cannot be reached.*ECONNREFUSED/),
      inDoubt: false,
      isOutage: true,
    });
  });

  it('a queue that never moves, whose job is cancelled', async () => {
    const { leap, solveAfterRestart } = await setUp({ patience: { queueMs: -3000 } });
    leap.hold = 'PENDING';
    await expect(solveAfterRestart()).rejects.toMatchObject(fault('timeout', /still waiting/));
    expect(leap.jobs[0].status).toBe('CANCELLED');
  });

  it('a later version of the protocol', async () => {
    const { dwave, leap } = await setUpDwave();
    const headers = {
      'Content-Type': 'application/vnd.dwave.sapi.solver-definition-list+json; version=4.0.0',
    };
    leap.mishaps.push({ on: /solvers/, reply: { status: 200, body: '[]', headers } });
    await expect(dwave.offer()).rejects.toMatchObject(fault('protocol', /version 4/));
  });
});

describe('a job is paid for once', () => {
  it.each([{ status: 502 }, 'hang up'])('when its submission arrives and the reply is %j', async (reply) => {
    const { leap, solve } = await setUp();
    leap.mishaps.push({ on: SUBMIT, reply, afterActing: true });
    expect((await solve()).objective).toBeCloseTo(bestKnown, 6);
    expect(leap.submissions()).toHaveLength(1);
  });

  it.each([
    [
      'as it is submitted',
      [
        { on: SUBMIT, reply: 'hang up', afterActing: true },
        { on: /^GET problems/, reply: 'hang up' },
      ],
      /may have arrived/,
    ],
    ['while it runs', [{ on: POLL, reply: 'hang up' }], /next attempt collects its answer/],
  ])('when the network fails %s and the user tries again', async (_, mishaps, words) => {
    const { leap, solve, solveAfterRestart } = await setUp();
    leap.mishaps.push(...mishaps);
    await expect(solve()).rejects.toThrow(words);
    leap.mishaps.length = 0;
    expect((await solveAfterRestart()).objective).toBeCloseTo(bestKnown, 6);
    expect(leap.submissions()).toHaveLength(1);
  });

  it('and is sent on a second attempt if the first never arrived', async () => {
    const { leap, solve } = await setUp();
    leap.mishaps.push({ on: SUBMIT, reply: { status: 500 }, times: 1 });
    await expect(solve()).rejects.toThrow(/not sent again/);
    await solve();
    expect(leap.jobs).toHaveLength(1);
  });

  it('while repeats that are asked for are all run', async () => {
    const { leap, solve } = await setUp();
    await Promise.all([solve(), solve()]);
    await solve();
    expect(leap.jobs).toHaveLength(3);
  });

  it('while all that is free is repeated through passing faults', async () => {
    const { leap, solveAfterRestart } = await setUp();
    leap.mishaps.push(
      { on: /solvers/, reply: { status: 429, headers: { 'Retry-After': '0' } }, times: 2 },
      { on: /multipart$/, reply: { status: 503 }, times: 1 },
      { on: /part\/1$/, reply: 'hang up', times: 2 },
      { on: /combine$/, reply: 'hang up', afterActing: true, times: 1 },
      { on: POLL, reply: { status: 500 }, times: 2 },
    );
    expect((await solveAfterRestart()).objective).toBeCloseTo(bestKnown, 6);
    expect(leap.mishaps.map(({ times }) => times)).toEqual([0, 0, 0, 0, 0]);
    expect(leap.jobs).toHaveLength(1);
  });
});

describe('cancel', () => {
  async function cancelWhile(hold, mishaps = []) {
    const context = await setUp();
    context.leap.hold = hold;
    context.leap.mishaps.push(...mishaps);
    const controller = new AbortController();
    const outcome = context.solve(controller.signal).catch((error) => error);
    await polled(context.leap);
    controller.abort();
    return { ...context, error: await outcome };
  }

  it('cancels the remote job, even during a long poll', async () => {
    const { leap, error } = await cancelWhile('PENDING', [{ on: POLL, reply: 'silence' }]);
    expect(error).toBeInstanceOf(CancelledError);
    expect(leap.jobs.map(({ status }) => status)).toEqual(['CANCELLED']);
  });

  it('keeps the answer of a job that was too far along', async () => {
    const { leap, error, solveAfterRestart } = await cancelWhile('IN_PROGRESS');
    expect(error).toBeInstanceOf(CancelledError);
    expect(leap.requests.at(-1).method).toBe('DELETE');
    leap.hold = null;
    await solveAfterRestart();
    expect(leap.jobs).toHaveLength(1);
  });

  it('says so if it does not get through', async () => {
    const { error } = await cancelWhile('PENDING', [{ on: /^DELETE/, reply: 'hang up' }]);
    expect(error.message).toMatch(/could not be cancelled and may still use solver time/);
  });
});

describe('the token', () => {
  it('is struck from what the service says', async () => {
    const { leap, solve } = await setUp();
    leap.failure = `Bad user ${STAND_IN_TOKEN}`;
    await expect(solve()).rejects.toThrow('Bad user [token]');
    leap.mishaps.push({ on: SUBMIT, reply: { status: 401, body: `Unknown token ${STAND_IN_TOKEN}` } });
    await expect(solve()).rejects.toThrow('Unknown token [token]');
  });

  it('does not follow a redirect', async () => {
    const { dwave, leap } = await setUpDwave();
    const other = await startStandIn({ solvers: [] });
    onTestFinished(() => other.close());
    leap.mishaps.push({
      on: /solvers/,
      reply: { status: 307, headers: { Location: `${other.endpoint}solvers/remote/` } },
    });
    await expect(dwave.offer()).rejects.toThrow(/code 307/);
    expect(other.requests).toEqual([]);
  });
});

it('uploads a large file in parts of 5 MiB', async () => {
  const { leap } = await setUpDwave({ solvers: [] });
  const file = randomBytes(7_680_200);
  const id = await uploadProblem(new LeapClient({ endpoint: leap.endpoint, token: STAND_IN_TOKEN }), file);
  expect(leap.uploads.get(id).parts.map((part) => part.length)).toEqual([5_242_880, 2_437_320]);
  expect(leap.uploads.get(id).file.equals(file)).toBe(true);
});
