import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { testBackend } from '../../../test/support/backend.ts';
import { filesHolding } from '../../../test/support/dwave/secrets.ts';
import { STAND_IN_TOKEN, startStandIn } from '../../../test/support/dwave/stand-in.ts';

async function setUp(id: string) {
  const leap = await startStandIn();
  for (const [name, value] of Object.entries({ ...leap.environment, DWAVE_API_TOKEN: '' }))
    vi.stubEnv(name, value);
  onTestFinished(async () => {
    vi.unstubAllEnvs();
    await leap.close();
  });
  const { call, folder } = await testBackend();
  await call('project.openExample', { id, path: join(folder, 'example.fairfeeder') });
  await call('dwave.signIn', { token: STAND_IN_TOKEN });
  return { leap, call, folder };
}

describe('a project at D-Wave', () => {
  it('keeps the intervals that were paid for when the quota runs out, and resumes with the rest', async () => {
    const { leap, call, folder } = await setUp('village');
    await call('settings.update', { from: '2025-12-10', to: '2025-12-10', solver: 'dwave-hybrid' });
    const { jobs } = await call('runs.estimate', {});
    expect(jobs).toBeGreaterThan(3);
    await expect(call('runs.start', {})).rejects.toThrow(/Confirm/);
    expect(leap.submissions()).toEqual([]);

    leap.quotaSeconds = 0.46;
    await expect(call('runs.start', { confirmedRemote: true })).rejects.toThrow(/too little solver time/);
    const [{ id }] = await call('runs.list');
    expect((await call('runs.estimate', { id })).jobs).toBe(jobs - 3);
    leap.quotaSeconds = Infinity;
    await call('runs.resume', { id, confirmedRemote: true });
    expect(leap.jobs).toHaveLength(jobs);

    // Topping up shares all that can be shared, whoever did the matching.
    await call('settings.update', { solver: 'search' });
    const requests = leap.requests.length;
    await call('runs.start', {});
    const [first, second] = await call('runs.list');
    expect(first.headline.sharedKwh).toBeCloseTo(second.headline.sharedKwh, 6);
    expect(leap.requests).toHaveLength(requests);

    await call('project.close');
    expect(filesHolding(folder, STAND_IN_TOKEN)).toEqual([]);
  });

  it('compares an interval, and writes the token to no file even when jobs go wrong', async () => {
    const { leap, call, folder } = await setUp('case14');
    const { intervals } = await call('benchmark.day', {});
    const request = { solver: 'dwave-hybrid', startsMs: [intervals[0].startMs] };
    await expect(call('dwave.compare', request)).rejects.toThrow(/confirmedRemote/);
    await expect(call('dwave.estimate', { ...request, startsMs: [1] })).rejects.toThrow(/nothing to match/);
    await call('dwave.compare', { ...request, confirmedRemote: true });
    const [{ remote, local }] = await call('dwave.comparisons');
    expect(remote.objective).toBeCloseTo(leap.jobs[0].answer.data.vectors.energy.data[0], 6);
    expect(local.objective / remote.objective).toBeCloseTo(1, 1);

    await call('dwave.savePreferences', { qpuParameters: { reads: 5 } });
    leap.mishaps.push({ on: /^POST problems/, reply: { status: 500, body: `Crashed on ${STAND_IN_TOKEN}` } });
    const failed = call('dwave.compare', { ...request, solver: 'dwave-qpu', confirmedRemote: true });
    await expect(failed).rejects.toThrow('Crashed on [token]');
    expect(filesHolding(folder, 'Fairfeeder ').join()).toContain('open-jobs');
    expect(filesHolding(folder, STAND_IN_TOKEN)).toEqual([]);
  });
});
