import { isDeepStrictEqual } from 'node:util';
import { isIssued, type StatementSet } from '../../core/billing/statement.ts';
import { listNames } from '../../core/findings.ts';
import { sumOf } from '../../core/numbers.ts';
import { type Timeline, timelineEndMs } from '../../core/readings/series.ts';
import type { CustomerResult } from '../../core/settlement/results.ts';
import type { WorkerPool } from '../jobs/pool.ts';
import { checkCharacters } from '../reports/documents.ts';
import type { Run } from '../runs/run.ts';
import { changedInputs } from '../runs/staleness.ts';
import { correctsPart } from '../store/billing-parts.ts';
import { ClosedPeriods } from '../store/closed-periods.ts';
import { customersPart, metersPart, settingsPart } from '../store/parts.ts';

export interface ChecklistItem {
  key: 'run' | 'overlap' | 'gaps' | 'unassigned' | 'synthetic' | 'changed' | 'addresses' | 'characters';
  /** A warning can be accepted; what is blocked cannot. */
  status: 'ok' | 'warning' | 'blocked';
  message: string;
}

type Key = ChecklistItem['key'];

/** `trouble` is a sentence, or nothing if all is well. */
function item(
  key: Key,
  status: 'warning' | 'blocked',
  fine: string,
  trouble: string | false | undefined,
): ChecklistItem {
  return trouble ? { key, status, message: trouble } : { key, status: 'ok', message: fine };
}

function overlap(a: Timeline, b: Timeline): boolean {
  return a.startMs < timelineEndMs(b) && b.startMs < timelineEndMs(a);
}

function obstacle(run: Run, { statements }: StatementSet): string | undefined {
  const periods = new ClosedPeriods(run.project);
  const correctsId = run.inputs.get(correctsPart);
  if (periods.ofRun(run.id)) return 'This run is closed already.';
  if (run.record.scenarioId !== null) return 'This run belongs to a scenario, not to the community as it is.';
  if (correctsId !== null && periods.get(correctsId).correctedById !== null)
    return 'Another correction of this period has been closed since. Start a new correction from that one.';
  if (!statements.some(isIssued))
    return correctsId === null
      ? 'This run has no members to bill.'
      : 'The corrected readings change no amount, so there is nothing to issue.';
}

/** What makes closing impossible. Quick, so that it can be asked again at the moment of closing. */
export function blockingChecks(run: Run, set: StatementSet): ChecklistItem[] {
  const { project, result } = run;
  const correctsId = run.inputs.get(correctsPart);
  const overlapped = new ClosedPeriods(project).list().find(({ id, runId, correctedById }) => {
    const timeline = project.runs.get(runId).headline?.timeline;
    const isRival = correctedById === null && id !== correctsId && runId !== run.id;
    return isRival && timeline && overlap(timeline, result.timeline);
  });
  return [
    item('run', 'blocked', 'The run is finished and has statements to issue.', obstacle(run, set)),
    item(
      'overlap',
      'blocked',
      'The period overlaps no other closed period.',
      overlapped &&
        `The period overlaps the closed period from ${overlapped.from} to ${overlapped.to}, which would be billed twice. Settle other days, or correct that period.`,
    ),
  ];
}

function readingChecks({ project, result }: Run, { statements }: StatementSet): ChecklistItem[] {
  const affected = (count: (result: CustomerResult) => number, predicate: string): string => {
    const names = statements
      .filter((statement) => count(statement.result) > 0)
      .map(({ recipient }) => recipient.name);
    const intervals = sumOf(statements, (statement) => count(statement.result));
    return names.length > 0
      ? `Readings of ${listNames(names, 3)} ${predicate} (${intervals} ${intervals === 1 ? 'interval' : 'intervals'}).`
      : '';
  };
  const assigned = new Set(project.get(customersPart).flatMap(({ meterIds }) => meterIds));
  const unassigned = project
    .get(metersPart)
    .filter((meter) => !assigned.has(meter.id) && overlap(meter, result.timeline));
  const gaps = [
    affected((customer) => customer.missingIntervals, 'are missing'),
    affected((customer) => customer.filledIntervals, 'were missing and have been filled'),
    affected((customer) => customer.estimatedIntervals, 'are estimated'),
  ];
  return [
    item('gaps', 'warning', 'The readings have no gaps and no estimates.', gaps.filter(Boolean).join(' ')),
    item(
      'unassigned',
      'warning',
      'Every meter belongs to a customer.',
      unassigned.length > 0 &&
        `No customer has the readings of ${listNames(
          unassigned.map(({ id }) => id),
          3,
        )}, which fall in this period.`,
    ),
    item(
      'synthetic',
      'warning',
      'No readings come from a synthetic profile.',
      affected((customer) => customer.syntheticIntervals, 'come from a synthetic profile, not from a meter'),
    ),
  ];
}

function changeCheck({ project, inputs, result }: Run): ChecklistItem {
  const [then, now] = [inputs.get(settingsPart), project.get(settingsPart)];
  // Moving on to the next period, or fixing this run's own rate, does not put the run out of date.
  const comparable = {
    ...now,
    from: then.from,
    to: then.to,
    rho: now.rho === result.rho ? then.rho : now.rho,
  };
  const isCorrection = inputs.get(correctsPart) !== null;
  const changed = changedInputs(inputs, project.inputs).filter((name) =>
    name === 'settings' ? !isDeepStrictEqual(then, comparable) : true,
  );
  return item(
    'changed',
    'warning',
    isCorrection
      ? 'Grid, customers, prices and fee rate are those of the original.'
      : 'The inputs have not changed since the run.',
    !isCorrection &&
      changed.length > 0 &&
      `Changed since the run: ${changed.join(', ')}. The statements do not reflect that.`,
  );
}

export async function checklistOf(run: Run, set: StatementSet, pool: WorkerPool): Promise<ChecklistItem[]> {
  const homeless = set.statements.filter(
    (statement) => isIssued(statement) && !statement.recipient.address.trim(),
  );
  const unprintable = await checkCharacters(set, pool);
  return [
    ...blockingChecks(run, set),
    ...readingChecks(run, set),
    changeCheck(run),
    item(
      'addresses',
      'warning',
      'Every member has an address.',
      homeless.length > 0 &&
        `There is no address for ${listNames(
          homeless.map(({ recipient }) => recipient.name),
          3,
        )}.`,
    ),
    item('characters', 'warning', 'All names and addresses can be printed.', unprintable[0]?.message),
  ];
}
