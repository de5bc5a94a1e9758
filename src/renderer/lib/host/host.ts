import type { FileFilter, PathRequest } from '../../../preload/bridge.ts';

interface PickOptions {
  title: string;
  filters?: FileFilter[];
}

/** What differs between the desktop app and a browser. A pick that is cancelled gives `null`, or no paths. */
export interface Host {
  kind: 'desktop' | 'web';
  locale: string;
  pickFile(options: PickOptions): Promise<string | null>;
  pickFiles(options: PickOptions): Promise<string[]>;
  pickFolder(options: { title: string }): Promise<string | null>;
  /** The user has agreed to replace whatever is there. */
  pickSavePath(options: PickOptions & { defaultName: string }): Promise<string | null>;
  /** Saves what the window has made, such as a table or a picture. */
  saveBytes(name: string, content: Blob | string): Promise<void>;
  /** Must be called during the drop event. */
  droppedPaths(transfer: DataTransfer): Promise<string[]>;
  /** Shows a file or a folder in the system's file manager. */
  reveal(path: string): Promise<void>;
}

export function safeFileName(name: string): string {
  return name.replace(/[\p{Cc}<>:"/\\|?*]+/gu, ' ').replace(/^[\s.]+/, '') || 'export';
}

/** Some systems report a locale, such as `en-US@posix` or `c`, that `Intl` refuses. */
export function firstValidLocale(...candidates: string[]): string {
  for (const candidate of candidates) {
    try {
      return new Intl.Locale(candidate.replace(/[.@].*/, '').replaceAll('_', '-')).toString();
    } catch {
      continue;
    }
  }
  return 'en';
}

export function pickers(
  pick: (request: PathRequest) => Promise<string[]>,
): Pick<Host, 'pickFile' | 'pickFiles' | 'pickFolder' | 'pickSavePath'> {
  const one = async (request: PathRequest): Promise<string | null> => (await pick(request))[0] ?? null;
  return {
    pickFile: (options) => one({ ...options, mode: 'file' }),
    pickFiles: (options) => pick({ ...options, mode: 'files' }),
    pickFolder: (options) => one({ ...options, mode: 'folder' }),
    pickSavePath: (options) =>
      one({ ...options, defaultName: safeFileName(options.defaultName), mode: 'save' }),
  };
}
