export interface FileFilter {
  name: string;
  /** Without the dot. */
  extensions: string[];
}

export interface PathRequest {
  mode: 'file' | 'files' | 'folder' | 'save';
  title: string;
  filters?: FileFilter[];
  defaultName?: string;
}

/** What a menu, or the system, asks of the window. */
export type Command =
  | { name: 'new' | 'open' | 'saveCopy' | 'close' | 'importGrid' | 'importReadings' }
  | { name: 'undo' | 'redo' | 'about' }
  | { name: 'openPath'; path: string }
  /** The screen at this place in the sidebar, from 0. */
  | { name: 'navigate'; position: number };

/** What the menus show. */
export interface WindowState {
  /** The titles in the sidebar, in order. */
  screens: string[];
  projectPath: string | null;
}

/** All that the desktop window can reach. Calls travel as JSON text, exactly as in the browser host. */
export interface Bridge {
  call(name: string, inputJson: string | undefined): Promise<string>;
  onEvent(listener: (eventJson: string) => void): void;
  /** Commands are held back until this is called. */
  onCommand(listener: (command: Command) => void): void;
  showState(state: WindowState): void;
  /** Empty if the user cancels. */
  pickPaths(request: PathRequest): Promise<string[]>;
  /** Asks where. Resolves to why the file could not be written, else to `null`. */
  saveBytes(name: string, bytes: Uint8Array): Promise<string | null>;
  reveal(path: string): Promise<void>;
  pathOf(file: File): string;
}

/** Every channel between the window and the main process. */
export const CHANNELS = {
  call: 'fairfeeder:call',
  event: 'fairfeeder:event',
  command: 'fairfeeder:command',
  ready: 'fairfeeder:ready',
  state: 'fairfeeder:state',
  pickPaths: 'fairfeeder:pick-paths',
  saveBytes: 'fairfeeder:save-bytes',
  reveal: 'fairfeeder:reveal',
} as const;
