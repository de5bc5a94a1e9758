import { billOf, type Terms } from '../../core/billing/bill.ts';
import { type Billing, billingOf } from '../../core/billing/details.ts';
import { addMonths, commonDays, dayAt, type Days, daysOf, monthsIn } from '../../core/billing/periods.ts';
import { type GridSketch, sketchGrid } from '../../core/billing/sketch.ts';
import type { Statement, StatementContext, StatementSet } from '../../core/billing/statement.ts';
import { type Customer, displayName } from '../../core/customer.ts';
import type { Job } from '../jobs/job.ts';
import type { Run } from '../runs/run.ts';
import { billingPart, correctsPart, logoPart } from '../store/billing-parts.ts';
import { ClosedPeriods } from '../store/closed-periods.ts';
import { customersPart, namePart } from '../store/parts.ts';

const MAPPED_BRANCHES = 12;
const CHARTED_MONTHS = 12;

const sketches = new WeakMap<Run, GridSketch>();

function contextOf(run: Run, issuedOn?: string): StatementContext {
  const { project, result, settlement } = run;
  const { customers, ...billing } = project.get(billingPart);
  const { timeZone, baselineFeeCt, baseFeeCt, counterflow, feeCapCt } = settlement.market.settings;
  const sketch = sketches.get(run) ?? sketchGrid(settlement.grid);
  sketches.set(run, sketch);
  return {
    communityName: project.get(namePart),
    billing,
    logo: project.get(logoPart),
    period: daysOf(result.timeline, timeZone),
    issuedOn: issuedOn ?? dayAt(Date.parse(run.record.createdAt), timeZone),
    months: result.months.map(({ month }) => month),
    intervals: result.timeline.count,
    intervalMinutes: result.timeline.intervalMinutes,
    fees: { rho: result.rho, baselineFeeCt, baseFeeCt, counterflow, capped: feeCapCt === 'auto' },
    sketch,
  };
}

function termsOf(billing: Billing, { id, memberFrom, memberUntil }: Customer, period: Days): Terms {
  const membership = commonDays(period, { from: memberFrom ?? period.from, to: memberUntil ?? period.to });
  return {
    vatPercent: { ...billing.vatPercent, ...billingOf(billing, id).vatPercent },
    levies: billing.levies,
    membershipCentsPerMonth: billing.membershipCentsPerMonth,
    membershipMonths: membership ? monthsIn(membership) : 0,
  };
}

function chartStart(months: string[]): string {
  return addMonths(months[0], Math.min(0, months.length - CHARTED_MONTHS));
}

/** The closed periods that the chart reaches back to, oldest first. */
function precedingSets({ project }: Run, { months, period }: StatementContext): StatementSet[] {
  const periods = new ClosedPeriods(project);
  return periods
    .list()
    .filter(({ to, correctedById }) => correctedById === null && to < period.from && to >= chartStart(months))
    .sort((a, b) => (a.from < b.from ? -1 : 1))
    .map(({ id }) => periods.statements(id));
}

function earlierMonthsOf(
  id: string,
  name: string,
  { months }: StatementContext,
  preceding: StatementSet[],
): Statement['earlierMonths'] {
  const all = preceding.flatMap(({ context, statements }) => {
    // An id can pass to the next tenant, who must not see what the last one used.
    const own = statements.find(({ customerId, recipient }) => customerId === id && recipient.name === name);
    return own?.result.months.map((account, index) => ({ month: context.months[index], account })) ?? [];
  });
  return all.filter(({ month }) => month >= chartStart(months));
}

/** The customer's latest document for the period: `earlier` itself, unless that one was never issued. */
function referenceTo(earlier: Statement | undefined): Statement['corrects'] {
  if (!earlier?.number) return earlier?.corrects ?? null;
  const { number, bill, corrects } = earlier;
  return { originalNumber: corrects?.originalNumber ?? number, number, bill };
}

/**
 * A run's statements with today's names, addresses and billing details, so that mending a typing error needs
 * no new run. A correction keeps the terms and the currency of the period that it corrects.
 */
export async function draftStatements(run: Run, job: Job, issuedOn?: string): Promise<StatementSet> {
  const { project, settlement } = run;
  const breakdown = await run.breakdown(job);
  const billing = project.get(billingPart);
  const context = contextOf(run, issuedOn);
  const correctsId = run.inputs.get(correctsPart);
  const corrected = correctsId === null ? null : new ClosedPeriods(project).statements(correctsId);
  if (corrected) context.billing.currency = corrected.context.billing.currency;

  const preceding = precedingSets(run, context);
  const earlier = new Map(corrected?.statements.map((statement) => [statement.customerId, statement]));
  const settled = new Map(settlement.customers.map((customer) => [customer.id, customer]));
  const current = new Map(project.get(customersPart).map((customer) => [customer.id, customer]));
  const buses = new Map(settlement.grid.buses.map(({ id }, position) => [id, position]));
  const branches = new Map(settlement.grid.branches.map(({ id }, position) => [id, position]));

  const statements = run.result.customers.map((result): Statement => {
    const { id } = result;
    const customer = settled.get(id) as Customer;
    const named = current.get(id) ?? customer;
    const own = billingOf(billing, id);
    const terms = earlier.get(id)?.terms ?? termsOf(billing, customer, context.period);
    return {
      customerId: id,
      number: null,
      recipient: {
        name: displayName(named),
        address: named.address,
        customerNumber: own.number || id,
        meterIds: customer.meterIds,
        language: own.language ?? billing.language,
      },
      terms,
      bill: billOf(result, terms),
      result,
      earlierMonths: earlierMonthsOf(id, displayName(named), context, preceding),
      bus: buses.get(customer.busId ?? '') ?? null,
      paidBranches: breakdown
        .linesPaidBy(id)
        .filter(({ earnedCt }) => earnedCt > 0)
        .slice(0, MAPPED_BRANCHES)
        .map(({ branchId, earnedCt }) => ({ branch: branches.get(branchId) as number, feeCt: earnedCt })),
      corrects: referenceTo(earlier.get(id)),
    };
  });
  return { context, statements };
}

/** As they were issued if the run is closed, and else as drafts. */
export async function statementsOf(run: Run, job: Job): Promise<StatementSet> {
  const periods = new ClosedPeriods(run.project);
  const closed = periods.ofRun(run.id);
  return closed ? periods.statements(closed.id) : draftStatements(run, job);
}
