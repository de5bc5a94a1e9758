import type { Bridge } from '../../../preload/bridge.ts';
import { type Host, pickers, safeFileName } from './host.ts';

export function desktopHost(bridge: Bridge): Host {
  return {
    kind: 'desktop',
    // The system's regional format, which need not be its language.
    locale: new URLSearchParams(location.search).get('locale') ?? navigator.language,
    ...pickers((request) => bridge.pickPaths(request)),
    async saveBytes(name, content): Promise<void> {
      await bridge.saveBytes(safeFileName(name), new Uint8Array(await new Blob([content]).arrayBuffer()));
    },
    droppedPaths: async (transfer) => [...transfer.files].map((file) => bridge.pathOf(file)).filter(Boolean),
    reveal: (path) => bridge.reveal(path),
  };
}
