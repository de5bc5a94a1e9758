import type { RemoteSolverName } from './settlement/settings.ts';

/** What a user agrees to before anything is sent to D-Wave. */
export interface RemoteEstimate {
  solver: RemoteSolverName;
  /** D-Wave's name for the machine. */
  solverName: string;
  host: string;
  jobs: number;
  largestVariables: number;
  solverSeconds: number;
  /** What comes off the account's allowance, which D-Wave counts in seconds of the annealer. */
  quotaSeconds: number;
  notices: string[];
}

export const REMOTE_SOLVER_LABELS: Record<RemoteSolverName, string> = {
  'dwave-qpu': 'Quantum annealer',
  'dwave-hybrid': 'Hybrid solver',
};

export const LOCAL_SOLVERS_DO_BETTER =
  'In the study behind Fairfeeder, solvers on an ordinary computer did better than both of D-Wave’s. Fairfeeder’s local solvers cost nothing and send nothing.';

export function describeSolverTime(seconds: number, locale = 'en'): string {
  const [amount, unit] =
    seconds < 1
      ? [seconds * 1000, 'ms']
      : seconds < 120
        ? [seconds, 's']
        : seconds < 7200
          ? [seconds / 60, 'min']
          : [seconds / 3600, 'h'];
  return `${amount.toLocaleString(locale, { maximumSignificantDigits: 3 })} ${unit}`;
}

/** The same words on the screen and in the terminal. */
export function describeEstimate(estimate: RemoteEstimate, locale = 'en'): [label: string, text: string][] {
  const { jobs, largestVariables, solverSeconds, quotaSeconds } = estimate;
  const quota =
    quotaSeconds === solverSeconds
      ? 'taken from your Leap allowance'
      : `which takes ${describeSolverTime(quotaSeconds, locale)} from your Leap allowance`;
  return [
    ['Solver', `${REMOTE_SOLVER_LABELS[estimate.solver]} ${estimate.solverName}, at ${estimate.host}`],
    [
      'Jobs',
      `${jobs.toLocaleString(locale)}, with up to ${largestVariables} possible ${largestVariables === 1 ? 'trade' : 'trades'} in each`,
    ],
    ['Solver time', `About ${describeSolverTime(solverSeconds, locale)}, ${quota}`],
    [
      'What is sent',
      'Only the coefficients of each problem: numbers worked out from the readings and the grid. No names, addresses, meter numbers, dates or files.',
    ],
  ];
}
