import type { CallOutput } from '../../lib/api.ts';
import type { App } from '../../lib/app.svelte.ts';

export type Listing = CallOutput<'statements.list'>;
type Outcome = CallOutput<'statements.exportAccounts'>;

/** Exports, and asks before it replaces anything. Resolves to `undefined` if the user declines. */
export async function exportAsking<T extends Outcome>(
  app: App,
  write: (overwrite: boolean) => Promise<T>,
): Promise<T | undefined> {
  const outcome = await write(false);
  const { existing } = outcome;
  if (existing.length === 0) return outcome;
  const others = existing.length > 1 ? ` and ${app.format.count(existing.length - 1, 'other file')}` : '';
  const agreed = await app.confirm({
    title: 'Replace the earlier export?',
    message: `This folder already holds “${existing[0]}”${others} that the export would replace.`,
    action: 'Replace',
    danger: true,
  });
  return agreed ? write(true) : undefined;
}

export function announceExport(app: App, message: string, path: string): void {
  app.toast(message, { label: 'Show', run: () => app.attempt(() => app.host.reveal(path)) });
}

/** `00001 to 00023` */
export function numberRange(numbers: string[]): string {
  return numbers.length > 1 ? `${numbers[0]} to ${numbers.at(-1)}` : (numbers[0] ?? '');
}
