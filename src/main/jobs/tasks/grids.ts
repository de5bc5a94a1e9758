import { readGridFile, type GridImport, type GridReadOptions } from '../../formats/grid/index.ts';

export function read({ paths, options }: { paths: string[]; options: GridReadOptions }): Promise<GridImport> {
  return readGridFile(paths, options);
}
