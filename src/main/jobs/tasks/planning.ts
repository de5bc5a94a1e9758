import { tracedFeesCt, tracedRevenue, type TracingInput } from '../../../core/planning/methods/tracing.ts';

export function traceRevenue(input: TracingInput): Float64Array {
  return tracedRevenue(input).changes;
}

export function traceFees(input: TracingInput & { rho: number }): Float64Array {
  return tracedFeesCt(input, input.rho);
}
