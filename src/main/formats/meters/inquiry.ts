import { InputError, type Finding, type FindingSubject } from '../../../core/findings.ts';
import { mergeMappings, type Choice, type Mapping, type Question } from '../../../core/readings/mapping.ts';
import type { Stretch } from './time/written.ts';

/** The command-line flag for each setting. */
export const FLAGS: Record<keyof Mapping, string> = {
  timeZone: '--tz',
  clock: '--clock',
  dateOrder: '--date-order',
  decimalMark: '--decimal',
  stamps: '--stamps',
  intervalMinutes: '--interval',
  unit: '--unit',
  values: '--values',
  direction: '--direction',
  kind: '--kind',
  meters: '--value-columns',
  headerRow: '--header-row',
  columns: '--column',
  registers: '--register',
};

function flagsFor(answer: Mapping): string {
  return Object.entries(answer)
    .flatMap(([key, value]) => {
      const flag = FLAGS[key as keyof Mapping];
      if (typeof value !== 'object') return `${flag} ${value}`;
      return Object.entries(value).map(([name, role]) => `${flag} "${name}=${role}"`);
    })
    .join(' ');
}

/** A question as the command line puts it. */
export function describeQuestion({ about, message, choices }: Question): string {
  if (choices.length === 0) return `${message} Name it with ${FLAGS[about]}, as in --tz Europe/Vienna.`;
  return `${message} Say which: ${choices.map(({ label, answer }) => `${flagsFor(answer)} (${label})`).join(', or ')}.`;
}

/** A table that holds something else. Among other sheets, or in a ZIP, it is passed over. */
export class NoReadingsError extends InputError {}

/** The settings under which one table is read, and what is left to ask or to tell about it. */
export class Inquiry {
  readonly place: FindingSubject;
  readonly used: Mapping = {};
  readonly questions: Question[] = [];
  readonly findings: Finding[] = [];
  /** The lengths of the intervals read so far. */
  readonly stretches: Stretch[] = [];
  /** The user's corrections for this layout, which beat what the file says. */
  corrections: Mapping = {};
  /** Answers for all files, which count where a file is silent. */
  readonly #answers: Mapping;
  readonly #namesFlags: boolean;

  constructor(place: FindingSubject, answers: Mapping, namesFlags: boolean) {
    this.place = place;
    this.#answers = answers;
    this.#namesFlags = namesFlags;
  }

  /** Everything that the user has said. */
  get given(): Mapping {
    return mergeMappings(this.#answers, this.corrections);
  }

  /** The setting, unless it is still to be guessed or asked. */
  known<Key extends keyof Mapping>(key: Key, stated?: Mapping[Key]): Mapping[Key] {
    const value = this.corrections[key] ?? stated ?? this.#answers[key];
    const answer = this.#answers[key];
    if (answer !== undefined && value !== answer && this.corrections[key] === undefined) {
      this.tell('note', `The file itself says ${value}, so ${flagsFor({ [key]: answer })} was not applied.`);
    }
    if (value !== undefined) this.used[key] = value;
    return value;
  }

  assume<Key extends keyof Mapping>(key: Key, value: NonNullable<Mapping[Key]>): NonNullable<Mapping[Key]> {
    this.used[key] = value;
    return value;
  }

  /** Reading goes on with the first of `choices`, so that there is something to preview. */
  ask<Key extends keyof Mapping>(
    about: Key,
    message: string,
    choices: [NonNullable<Mapping[Key]>, string][],
  ): NonNullable<Mapping[Key]> {
    this.askFreely(
      about,
      message,
      choices.map(([value, label]) => ({ label, answer: { [about]: value } })),
    );
    return choices[0][0];
  }

  askFreely(about: keyof Mapping, message: string, choices: Choice[]): void {
    if (!this.questions.some((asked) => asked.message === message)) {
      this.questions.push({ about, message, choices });
    }
  }

  /** `otherwise` is the setting to use if what the message assumes is wrong. */
  tell(severity: Finding['severity'], text: string, otherwise?: Mapping, row?: number): void {
    const message =
      otherwise && this.#namesFlags ? `${text} If that is wrong, use ${flagsFor(otherwise)}.` : text;
    if (this.findings.some((finding) => finding.message === message)) return;
    this.findings.push({ severity, message, ...this.place, ...(row !== undefined && { row }) });
  }

  error(text: string, row?: number, remedy?: Mapping): InputError {
    const message = remedy && this.#namesFlags ? `${text} See ${flagsFor(remedy)}.` : text;
    return new InputError(message, { ...this.place, ...(row !== undefined && { row }) });
  }
}
