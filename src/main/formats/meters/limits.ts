import { InputError, type FindingSubject } from '../../../core/findings.ts';
import { type Timeline, timelineEndMs } from '../../../core/readings/series.ts';

export const MAX_METERS = 2000;
/** Of one meter, gaps included: 11 years of 5 minutes, or 2 years of single minutes. */
const MAX_INTERVALS = 1_200_000;
/** Of all meters and both directions. */
const MAX_VALUES = 160_000_000;

export function tooManyMeters(subject: FindingSubject = {}): InputError {
  return new InputError('There are more meters than the limit of 2,000.', subject);
}

/** Keeps a few mistyped years from asking for gigabytes. */
export class IntervalBudget {
  #values = 0;

  static check(timeline: Timeline, subject: FindingSubject): void {
    if (timeline.count <= MAX_INTERVALS) return;
    const [first, last] = [timeline.startMs, timelineEndMs(timeline)].map((ms) =>
      new Date(ms).getUTCFullYear(),
    );
    throw new InputError(
      `The readings run from ${first} to ${last}, which is over the limit of 1.2 million intervals for a meter. ` +
        'Is a date mistyped?',
      subject,
    );
  }

  spend(timeline: Timeline, subject: FindingSubject): void {
    IntervalBudget.check(timeline, subject);
    this.#values += timeline.count;
    if (this.#values > MAX_VALUES) {
      throw new InputError('One import may span 160 million readings at most, gaps included.', subject);
    }
  }
}
