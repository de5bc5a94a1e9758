import type { App } from '../../lib/app.svelte.ts';

export function pickCustomerFile(app: App): Promise<string | null> {
  const filters = [{ name: 'Tables', extensions: ['csv', 'xlsx', 'tsv', 'txt'] }];
  return app.host.pickFile({ title: 'Choose a customer file', filters });
}
