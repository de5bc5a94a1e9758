import { z } from 'zod';
import { explanationOf, intervalViewOf, monthsOf, partnersOf, tradesOf } from '../runs/explanation.ts';
import { hourCellsOf, namesOf, overviewOf } from '../runs/overview.ts';
import { openRun, type Run } from '../runs/run.ts';
import { type Handler, handler } from './handler.ts';

const ofRun = z.object({ runId: z.number().int() });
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
    }));
  }),

  /** The grid and the customers as the run had them. The lists of `results.interval` follow these. */
  'results.scene': runHandler(ofRun, async (run) => {
    const { grid, customers, market, timeline } = run.settlement;
    const names = namesOf(run);
    const { sharedKwh } = (await run.breakdown()).data;
    return {
      grid,
      customers: customers.map((customer) => ({
        ...customer,
        name: names.get(customer.id) ?? customer.name,
      })),
      branches: market.feeder.branches.map(({ id, name, capacityKwh }) => ({ id, name, capacityKwh })),
      timeline,
      timeZone: market.settings.timeZone,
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
