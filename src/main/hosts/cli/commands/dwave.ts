import { Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import type { Command } from 'commander';
import { InputError } from '../../../../core/findings.ts';
import type { TokenSource } from '../../../dwave/account/account.ts';
import type { Dwave, Offer } from '../../../dwave/service.ts';
import { ask } from '../confirm-remote.ts';
import { inTerminal, printFindings, printJson, printTable } from '../terminal.ts';

const TOKEN_SOURCES: Record<TokenSource, string> = {
  environment: 'DWAVE_API_TOKEN',
  keychain: 'the keychain',
  memory: 'memory',
  file: 'dwave.conf',
};

async function withDwave(work: (dwave: Dwave, signal: AbortSignal) => Promise<void>): Promise<void> {
  const { Dwave } = await import('../../../dwave/service.ts');
  await inTerminal((job, pool) => work(new Dwave({ pool }), job.signal));
}

/** Never from an argument, which other users and the shell's history would see. */
async function readToken(): Promise<string> {
  if (!process.stdin.isTTY) return text(process.stdin);
  process.stderr.write('D-Wave API token (not shown): ');
  const hidden = new Writable({ write: (_chunk, _encoding, done) => done() });
  return ask('', hidden).finally(() => console.error());
}

function printOffer({ solvers, notices }: Offer): void {
  printTable([
    ['Solver', 'For', 'State', 'Working qubits'],
    ...solvers.map(({ name, kind, online, workingQubits }) => [
      name,
      kind,
      online ? 'online' : 'offline',
      workingQubits > 0 ? String(workingQubits) : '',
    ]),
  ]);
  printFindings(notices.map((message) => ({ severity: 'note', message })));
}

export function addDwaveCommands(program: Command): void {
  const dwaveCommand = program.command('dwave').description('manage the account for D-Wave’s solvers');

  dwaveCommand
    .command('login')
    .description('read an API token from the terminal or standard input, test it, and put it in the keychain')
    .action(() =>
      withDwave(async (dwave, signal) => {
        const requireKeychain = async (): Promise<void> => {
          if ((await dwave.account.status()).keychainWorks) return;
          throw new InputError(
            'There is no keychain to keep the token in, so it was not saved. Set DWAVE_API_TOKEN instead.',
          );
        };
        await requireKeychain();
        const offer = await dwave.signIn(await readToken(), signal);
        await requireKeychain();
        console.log(`${offer.host} accepted the token, which is now in the keychain.`);
      }),
    );

  dwaveCommand
    .command('logout')
    .description('remove the token from the keychain')
    .action(() =>
      withDwave(async ({ account }) => {
        await account.removeToken();
        const { tokenSource, keychainWorks } = await account.status();
        console.log(
          keychainWorks ? 'The keychain holds no token now.' : 'There is no keychain, or it is locked.',
        );
        if (tokenSource) console.log(`A token is still set in ${TOKEN_SOURCES[tokenSource]}.`);
      }),
    );

  dwaveCommand
    .command('solvers')
    .description('test the token and list the solvers that it can use; this costs nothing')
    .option('--json', 'print one JSON object')
    .action(({ json }: { json?: boolean }) =>
      withDwave(async (dwave, signal) => {
        const offer = await dwave.offer(signal);
        const { tokenSource } = await dwave.account.status();
        if (json) return printJson({ ...offer, tokenSource });
        if (tokenSource)
          console.log(`${offer.host} accepted the token from ${TOKEN_SOURCES[tokenSource]}.\n`);
        printOffer(offer);
      }),
    );
}
