import { tracedFeesCt, tracedRevenue, type TracingInput } from '../../../core/planning/methods/tracing.ts';
import type { Mapping } from '../../../core/readings/mapping.ts';
import { type PriceFile, readPriceFile } from '../../formats/prices.ts';
import type { MeetingContent } from '../../reports/meeting/content.ts';

export function traceRevenue(input: TracingInput): Float64Array {
  return tracedRevenue(input).changes;
}

export function traceFees(input: TracingInput & { rho: number }): Float64Array {
  return tracedFeesCt(input, input.rho);
}

export function readPrices({ path, answers }: { path: string; answers: Mapping }): PriceFile {
  return readPriceFile(path, answers);
}

export async function meetingReport(content: MeetingContent): Promise<Uint8Array> {
  // PDFKit is slow to load, and the other tasks do not need it.
  const { renderMeetingReport } = await import('../../reports/meeting/render.ts');
  return renderMeetingReport(content);
}
