import { once } from 'node:events';
import { type Command, InvalidArgumentError } from 'commander';
import { InputError } from '../../../../core/findings.ts';

interface ServeOptions {
  port?: number;
  open: boolean;
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) {
    throw new InvalidArgumentError('It must be a whole number from 0 to 65535.');
  }
  return Number(text);
}

async function serve(project: string | undefined, options: ServeOptions): Promise<void> {
  // Loaded here, so that other commands start without the whole backend.
  const { createBackend } = await import('../../../api/backend.ts');
  const { startBrowserHost } = await import('../../browser/server.ts');
  const backend = createBackend();
  try {
    if (project) {
      const reply = await backend.call('project.open', { path: project });
      if (!reply.ok) throw new InputError(reply.failure.message);
    }
    const host = await startBrowserHost(backend, { port: options.port });
    const stopped = Promise.race(['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => once(process, signal)));
    console.log(host.url);
    console.error('Fairfeeder is running at this address, for this computer only. Press Ctrl+C to stop.');
    if (options.open) {
      const { default: open } = await import('open');
      await open(host.url).catch(() =>
        console.error('No browser could be started. Open the address in one.'),
      );
    }
    await stopped;
    await host.close();
  } finally {
    await backend.close();
  }
}

export function addAppCommands(program: Command): void {
  program
    .command('serve')
    .description('run the app in a web browser, on this computer only')
    .argument('[project]', 'a project file to open')
    .option('--port <number>', 'the port to listen on (default: any free one)', parsePort)
    .option('--no-open', 'only print the address')
    .action(serve);
}
