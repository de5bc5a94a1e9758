import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { app, type BrowserWindow, dialog, type OpenDialogOptions } from 'electron';
import type { PathRequest } from '../../../preload/bridge.ts';

const PROPERTIES: Record<Exclude<PathRequest['mode'], 'save'>, OpenDialogOptions['properties']> = {
  file: ['openFile'],
  files: ['openFile', 'multiSelections'],
  folder: ['openDirectory', 'createDirectory'],
};

/** The system's file dialogs. Left alone, each would start in Downloads. */
export class FileDialogs {
  readonly #window: BrowserWindow;
  #folder = app.getPath('documents');

  constructor(window: BrowserWindow) {
    this.#window = window;
  }

  async pick(request: PathRequest): Promise<string[]> {
    const paths = await (request.mode === 'save'
      ? this.#save(request)
      : this.#open(request, PROPERTIES[request.mode]));
    if (paths.length > 0) this.#folder = dirname(paths[0]);
    return paths;
  }

  async #open(
    { title, filters }: PathRequest,
    properties: OpenDialogOptions['properties'],
  ): Promise<string[]> {
    const options = { title, message: title, filters, properties, defaultPath: this.#folder };
    const { canceled, filePaths } = await dialog.showOpenDialog(this.#window, options);
    return canceled ? [] : filePaths;
  }

  async #save({ title, filters = [], defaultName = '' }: PathRequest): Promise<string[]> {
    const extensions = filters.flatMap((filter) => filter.extensions);
    let defaultPath = join(this.#folder, basename(defaultName));
    for (;;) {
      const { canceled, filePath } = await dialog.showSaveDialog(this.#window, {
        title,
        filters,
        defaultPath,
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      if (canceled || !filePath) return [];
      const given = extname(filePath).slice(1).toLowerCase();
      if (extensions.length === 0 || extensions.includes('*') || extensions.includes(given))
        return [filePath];
      // Linux adds no extension. Under the full name there may be a file that the user was not asked about.
      defaultPath = `${filePath}.${extensions[0]}`;
      if (!existsSync(defaultPath)) return [defaultPath];
    }
  }
}
