import { createInterface } from 'node:readline/promises';
import { Option } from 'commander';
import { CancelledError, InputError } from '../../../core/findings.ts';
import {
  describeEstimate,
  LOCAL_SOLVERS_DO_BETTER,
  type RemoteEstimate,
} from '../../../core/remote-estimate.ts';

export function yesOption(): Option {
  return new Option('-y, --yes', 'send the jobs to D-Wave without asking; they use paid solver time');
}

/** Asks on standard error, which keeps standard output for results. Ctrl+C and Ctrl+D cancel. */
export async function ask(question: string, output: NodeJS.WritableStream = process.stderr): Promise<string> {
  const terminal = createInterface({ input: process.stdin, output, terminal: process.stdin.isTTY });
  try {
    return await new Promise<string>((resolve, reject) => {
      const cancel = (): void => reject(new CancelledError());
      terminal.on('SIGINT', cancel).on('close', cancel);
      terminal.question(question).then(resolve, cancel);
    });
  } finally {
    terminal.close();
  }
}

/** Shows what would be sent, and returns only if the user agrees. */
export async function confirmRemote(estimate: RemoteEstimate, { yes }: { yes?: boolean }): Promise<void> {
  if (estimate.jobs === 0) return;
  // A progress bar may be on the current line.
  if (process.stderr.isTTY) console.error();
  for (const [label, text] of describeEstimate(estimate)) console.error(`${`${label}:`.padEnd(14)}${text}`);
  for (const notice of [...estimate.notices, LOCAL_SOLVERS_DO_BETTER]) console.error(`note: ${notice}`);
  if (yes) return;
  if (!process.stdin.isTTY || !process.stderr.isTTY) {
    throw new InputError('Nothing was sent, since there is no terminal on which to ask. Add --yes to agree.');
  }
  if (!/^y(es)?$/i.test((await ask('Send to D-Wave? [y/N] ')).trim())) throw new CancelledError();
}
