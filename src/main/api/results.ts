import { z } from 'zod';
import { displayName } from '../../core/customer.ts';
import { calendarSpans } from '../../core/settlement/calendar.ts';
import { explanationOf, intervalViewOf, monthsOf, partnersOf, tradesOf } from '../runs/explanation.ts';
import { hourCellsOf, overviewOf } from '../runs/overview.ts';
import { namesOf, openRun, type Run } from '../runs/run.ts';
import { type Handler, handler } from './handler.ts';
import { ofRun } from './run-calls.ts';

const index = z.number().int().nonnegative();
const ofCustomer = ofRun.extend({ customerId: z.string() });
const ofPartnership = ofCustomer.extend({ partnerId: z.string(), side: z.enum(['bought', 'sold']) });

function runHandler<Schema extends z.ZodType<{ runId: number }>, Output>(
  input: Schema,
  read: (run: Run, input: z.output<Schema>) => Output | Promise<Output>,
): Handler<Schema, Output> {
  return handler(input, (parsed, { project }) => read(openRun(project, parsed.runId), parsed));
}

export const resultHandlers = {
  'results.overview': runHandler(ofRun, overviewOf),

  'results.hours': runHandler(ofRun, hourCellsOf),

  'results.customers': runHandler(ofRun, (run) => {
    const names = namesOf(run);
    return run.result.customers.map(({ months, ...customer }) => ({
      ...customer,
      name: names.get(customer.id) ?? customer.id,
      // The grid's prices as this customer would have met them, which differ where prices vary.
      buyingAloneCt: customer.demandKwh > 0 ? customer.demandAloneCt / customer.demandKwh : null,
      sellingAloneCt:
        customer.surplusKwh > 0
          ? (customer.demandAloneCt - customer.withoutCommunityCt) / customer.surplusKwh
          : null,
    }));
  }),

  /** The grid and the customers as the run had them. The lists of `results.interval` follow these. */
  'results.scene': runHandler(ofRun, async (run) => {
    const { grid, customers, market, timeline } = run.settlement;
    const names = namesOf(run);
    const { sharedKwh, loads } = (await run.breakdown()).data;
    return {
      runId: run.id,
      grid,
      customers: customers.map((customer) => ({
        ...customer,
        name: names.get(customer.id) ?? customer.id,
      })),
      branches: market.feeder.branches.map((branch) => ({
        id: branch.id,
        name: displayName(branch),
        capacityKwh: branch.capacityKwh,
      })),
      timeline,
      days: calendarSpans(timeline, market.settings.timeZone, 'day'),
      peakKw: Math.max(0, ...loads.map((load) => load.peakKw)),
      peakUtilisation: Math.max(0, ...loads.map((load) => load.peakUtilisation)),
      busiestInterval: sharedKwh.reduce(
        (best, kwh, interval) => (kwh > sharedKwh[best] ? interval : best),
        0,
      ),
    };
  }),

  'results.interval': runHandler(ofRun.extend({ interval: index }), (run, { interval }) =>
    intervalViewOf(run, interval),
  ),

  'results.lines': runHandler(ofRun, async (run) => ({
    lines: (await run.breakdown()).lines(),
    gridFeesCt: run.result.gridFeesCt,
  })),

  'results.payers': runHandler(ofRun.extend({ branchId: z.string() }), async (run, { branchId }) =>
    (await run.breakdown()).payersOf(branchId),
  ),

  'explain.partners': runHandler(ofCustomer, (run, { customerId }) => partnersOf(run, customerId)),

  'explain.lines': runHandler(ofCustomer, async (run, { customerId }) =>
    (await run.breakdown()).linesPaidBy(customerId),
  ),

  'explain.months': runHandler(ofPartnership, monthsOf),

  'explain.trades': runHandler(ofPartnership.extend({ month: z.string() }), (run, input) =>
    tradesOf(run, input, input.month),
  ),

  'explain.trade': runHandler(
    ofRun.extend({ interval: index, position: index }),
    (run, { interval, position }) => explanationOf(run, interval, position),
  ),
};
