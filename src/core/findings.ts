export type Severity = 'error' | 'warning' | 'note';

export type InputName = 'grid' | 'customers' | 'readings' | 'settings' | 'prices';

/** Something that a user should know about their input, with what it is about. */
export interface Finding {
  severity: Severity;
  /** A whole sentence in a planner's words. `describeFinding` adds the file and the place. */
  message: string;
  /** Which of a project's inputs to mend, where no file is known. */
  input?: InputName;
  file?: string;
  /** Counted from 1, as an editor or a spreadsheet shows it. */
  row?: number;
  /** A place that a row cannot name, such as `table "line", index 4`. */
  place?: string;
  busIds?: string[];
  branchIds?: string[];
  customerIds?: string[];
  meterIds?: string[];
}

export type FindingSubject = Omit<Finding, 'severity' | 'message'>;

export function describeFinding({ file, place, row, message }: Finding): string {
  const where = [file, place, row === undefined ? undefined : `row ${row}`].filter(Boolean).join(', ');
  return where ? `${where}: ${message}` : message;
}

/** Trouble that the user can mend. It is shown as it is, with exit status 2; any other error is a bug. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly findings: Finding[];

  constructor(cause: string | Finding[], subject: FindingSubject = {}) {
    const findings: Finding[] = Array.isArray(cause)
      ? cause
      : [{ severity: 'error', message: cause, ...subject }];
    super(findings.map(describeFinding).join('\n'));
    this.findings = findings;
  }
}

/** Runs `work`, whose own errors do not know which file or place its input came from. */
export function withSubject<T>(subject: FindingSubject, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.findings.map((finding) => ({ ...finding, ...subject })));
  }
}

export class CancelledError extends Error {
  override readonly name = 'CancelledError';

  constructor() {
    super('Cancelled.');
  }
}

/** Throws all the errors among `findings` at once, so that a user can mend them in one go. */
export function throwIfErrors(findings: Finding[]): void {
  const errors = findings.filter((finding) => finding.severity === 'error');
  if (errors.length > 0) throw new InputError(errors);
}

/** `"a", "b" and 7 more`, for messages about many things. */
export function listNames(names: string[], most = 5): string {
  const shown = names.slice(0, most).map((name) => `"${name}"`);
  const last = names.length > most ? `${names.length - most} more` : shown.pop();
  return shown.length > 0 ? `${shown.join(', ')} and ${last}` : (last ?? '');
}
