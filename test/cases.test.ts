import { readdirSync, readFileSync, existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { matchingRate } from '../src/core/settlement/interval.ts';
import { overridesFrom, readCommunity } from '../src/main/hosts/cli/settle-inputs.ts';
import { intervalViewOf } from '../src/main/runs/explanation.ts';
import { closeTo } from './support/close-to.ts';
import { fixture } from './support/files.ts';
import { runOf } from './support/project.ts';

// Each folder's expected.json comes from a separate program that tries every subset of trades.
const cases = readdirSync(fixture('cases')).filter((name) =>
  existsSync(fixture('cases', name, 'expected.json')),
);

const sorted = (trades) =>
  trades.toSorted((a, b) =>
    `${a.kind} ${a.producer} ${a.consumer} ${a.kwh}`.localeCompare(
      `${b.kind} ${b.producer} ${b.consumer} ${b.kwh}`,
    ),
  );

test.each(cases)('%s gives its totals, flows, objectives and trades', async (name) => {
  const file = (base) => fixture('cases', name, base);
  const flags = {
    grid: file('grid.csv'),
    meters: [file('meters.csv')],
    customers: file('customers.csv'),
    settings: file('settings.json'),
  };
  const { community } = await readCommunity(flags, overridesFrom(flags).overrides);
  const run = await runOf(community);
  const { intervals, ...totals } = JSON.parse(readFileSync(file('expected.json'), 'utf8'));
  expect(run.result).toMatchObject(closeTo(totals));

  const { rho } = run.result;
  const objectives = run.trades.spans.flatMap((span) => [...run.trades.chunk(span).objective]);
  const actual = objectives.map((objective, interval) => {
    const view = intervalViewOf(run, interval);
    const trades = view.trades.map(({ producerId, consumerId, kwh, feeCt, kind }) => ({
      producer: producerId,
      consumer: consumerId,
      kwh,
      feeCtPerKwh: (2 * feeCt) / kwh,
      kind,
    }));
    return {
      flowsKwh: view.physicalKwh,
      objective: (objective * rho) / matchingRate(community.settings, rho),
      trades: sorted(trades),
    };
  });
  expect(actual).toMatchObject(
    closeTo(intervals.map((interval) => ({ ...interval, trades: sorted(interval.trades) }))),
  );
});
