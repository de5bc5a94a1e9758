import type { GridDraft } from './draft.ts';
import type { GridFile } from './files.ts';
import type { GridFormat, GridReadOptions } from './types.ts';

/** One format. To add another, write one of these and list it in `READERS`. */
export interface GridReader {
  format: GridFormat;
  title: string;
  /** Whether reading can start at this file, whose text begins with `head`. */
  recognises(file: GridFile, head: string): boolean;
  /** Of several recognised files, those that are a grid each, rather than parts of one. */
  mainFiles?(files: GridFile[]): GridFile[];
  read(file: GridFile, draft: GridDraft, options: GridReadOptions): void;
}
