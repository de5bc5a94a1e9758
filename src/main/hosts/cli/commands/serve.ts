import { once } from 'node:events';
import { type Command, InvalidArgumentError } from 'commander';
import { InputError } from '../../../../core/findings.ts';
import { runDesktopApp } from '../desktop.ts';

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

async function openApp(project: string | undefined): Promise<void> {
  const outcome = await runDesktopApp(project);
  if ('status' in outcome) return void (process.exitCode = outcome.status);
  console.error(
    `The desktop app cannot run here (${outcome.obstacle}), so Fairfeeder opens in your browser.`,
  );
  await serve(project, { open: true });
}

export function addAppCommands(program: Command): void {
  program
    .command('serve')
    .description('run the app in a web browser, on this computer only')
    .argument('[project]', 'a project file to open')
    .option('--port <number>', 'the port to listen on (default: any free one)', parsePort)
    .option('--no-open', 'only print the address')
    .action(serve);

  // With an action of its own, the program would take a mistyped command for a file.
  const first = process.argv.at(2);
  if (first === undefined || /\.fairfeeder$/i.test(first)) program.argument('[project]').action(openApp);
}
