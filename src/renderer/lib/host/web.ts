import type { PathRequest } from '../../../preload/bridge.ts';
import { call, post } from '../api.ts';
import { firstValidLocale, type Host, pickers, safeFileName } from './host.ts';

const DOWNLOAD_STARTED_MS = 60_000;

function upload(file: File, folders: string[]): Promise<string> {
  const parts = [...folders, file.name].map((part) => ['part', part]);
  return post(`upload?${new URLSearchParams(parts)}`, file);
}

async function* entriesOf(folder: FileSystemDirectoryEntry): AsyncGenerator<FileSystemEntry> {
  const reader = folder.createReader();
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return;
    yield* batch;
  }
}

/** Gives the path of the copy, or `undefined` for a folder with no files. */
async function uploadEntry(entry: FileSystemEntry, folders: string[]): Promise<string | undefined> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return upload(file, folders);
  }
  let path: string | undefined;
  for await (const child of entriesOf(entry as FileSystemDirectoryEntry)) {
    path = (await uploadEntry(child, [...folders, entry.name]))?.slice(0, -child.name.length - 1) ?? path;
  }
  return path;
}

/** `choose` shows the app's own file chooser: a browser's would not tell the path. */
export function webHost(choose: (request: PathRequest) => Promise<string[]>): Host {
  return {
    kind: 'web',
    locale: firstValidLocale(navigator.language),
    ...pickers(choose),
    async saveBytes(name, content): Promise<void> {
      const href = URL.createObjectURL(new Blob([content]));
      Object.assign(document.createElement('a'), { href, download: safeFileName(name) }).click();
      setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_STARTED_MS);
    },
    async droppedPaths(transfer): Promise<string[]> {
      const folders = [crypto.randomUUID()];
      const paths = await Promise.all(
        [...transfer.items].map((item) => {
          const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
          return entry?.isDirectory ? uploadEntry(entry, folders) : file && upload(file, folders);
        }),
      );
      return paths.filter((path) => typeof path === 'string');
    },
    reveal: (path) => call('files.reveal', { path }),
  };
}
