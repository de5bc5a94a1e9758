import { Command, CommanderError } from 'commander';
import { CancelledError, InputError } from '../../../core/findings.ts';
import { DwaveError } from '../../dwave/errors.ts';
import { explainSystemError, messageOf } from '../../system-errors.ts';
import { logError } from '../../log.ts';
import { programVersion } from '../../paths.ts';
import { dataFolder } from '../../user-data.ts';
import { addBenchCommand } from './commands/bench.ts';
import { addDwaveCommands } from './commands/dwave.ts';
import { addGridCommands } from './commands/grids.ts';
import { addMeterCommands } from './commands/meters.ts';
import { addRunCommands } from './commands/runs.ts';
import { addAppCommands } from './commands/serve.ts';
import { addSettleCommands } from './commands/settle.ts';
import { addSolverCommands } from './commands/solvers.ts';
import { addStatementCommands } from './commands/statements.ts';
import { printFindings } from './terminal.ts';

function exitStatusOf(thrown: unknown): number {
  // Commander has printed its own message, or the help.
  if (thrown instanceof CommanderError) return thrown.exitCode === 0 ? 0 : 2;
  const error = explainSystemError(thrown);
  if (error instanceof InputError) {
    printFindings(error.findings);
    return error instanceof DwaveError && error.isOutage ? 1 : 2;
  }
  if (error instanceof CancelledError) console.error(error.message);
  else {
    const logFile = logError(dataFolder(), error);
    console.error(`error: ${messageOf(error)}`);
    if (logFile) console.error(`Details are in ${logFile}`);
  }
  return 1;
}

const program = new Command('fairfeeder')
  .description(
    'Settle an energy community so that each trade pays for the cables it really loads.\nWith no command, opens the app.',
  )
  .version(programVersion)
  .showHelpAfterError('Add --help to see what this command takes.')
  .exitOverride();
addSettleCommands(program);
addRunCommands(program);
addStatementCommands(program);
addGridCommands(program);
addMeterCommands(program);
addSolverCommands(program);
addBenchCommand(program);
addDwaveCommands(program);
addAppCommands(program);

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

if (process.env.FAIRFEEDER_LAUNCHER && process.channel) {
  process.on('disconnect', () => process.exit(1));
  process.channel.unref();
}

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitStatusOf(error);
}
