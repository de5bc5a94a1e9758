import { InputError } from '../../../core/findings.ts';
import type { Bridge } from '../../../preload/bridge.ts';
import { firstValidLocale, type Host, pickers, safeFileName } from './host.ts';

export function desktopHost(bridge: Bridge): Host {
  return {
    kind: 'desktop',
    // The system's regional format, which need not be its language.
    locale: firstValidLocale(new URLSearchParams(location.search).get('locale') ?? '', navigator.language),
    ...pickers((request) => bridge.pickPaths(request)),
    async saveBytes(name, content): Promise<void> {
      const bytes = new Uint8Array(await new Blob([content]).arrayBuffer());
      const problem = await bridge.saveBytes(safeFileName(name), bytes);
      if (problem) throw new InputError(problem);
    },
    droppedPaths: async (transfer) => [...transfer.files].map((file) => bridge.pathOf(file)).filter(Boolean),
    reveal: (path) => bridge.reveal(path),
  };
}
