import { InputError, listNames, withSubject } from '../../../core/findings.ts';
import { findBus } from '../../../core/grid/find-bus.ts';
import { GridDraft } from './draft.ts';
import { headOf, openGridFiles, type GridFile, type GridFiles } from './files.ts';
import { geoJsonReader } from './geojson/read.ts';
import { lineTableReader } from './line-table.ts';
import { matpowerReader } from './matpower/read.ts';
import { openDssReader } from './opendss/read.ts';
import { pandapowerExcelReader, pandapowerJsonReader } from './pandapower/read.ts';
import type { GridReader } from './reader.ts';
import { simbenchReader } from './simbench/read.ts';
import type { GridImport, GridReadOptions } from './types.ts';

export type * from './types.ts';

/** The first that recognises a file reads it. */
const READERS: GridReader[] = [
  geoJsonReader,
  pandapowerJsonReader,
  pandapowerExcelReader,
  simbenchReader,
  matpowerReader,
  openDssReader,
  lineTableReader,
];

const KNOWN_FORMATS =
  'Fairfeeder reads pandapower (JSON or Excel), SimBench, MATPOWER, OpenDSS, GeoJSON, and a table of lines in CSV or Excel.';

function readerOf(file: GridFile): GridReader | undefined {
  const head = headOf(file);
  return READERS.find((reader) => reader.recognises(file, head));
}

/** A folder may hold anything beside the grid, such as a PDF. */
function readerAmongOthers(file: GridFile): GridReader | undefined {
  try {
    return readerOf(file);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function chooseFile({ name, single, files }: GridFiles): { reader: GridReader; file: GridFile } {
  if (single) {
    const [file] = files;
    const reader = readerOf(file);
    if (reader) return { reader, file };
    // Taken as a table, it gets a message about the columns that it lacks.
    if (file.size === 0 || /\.(csv|tsv|txt|xlsx)$/i.test(file.name)) return { reader: lineTableReader, file };
    throw new InputError(`This is not a grid file, or it is damaged. ${KNOWN_FORMATS}`, { file: file.name });
  }
  const grids = [...Map.groupBy(files, readerAmongOthers)].flatMap(([reader, found]) =>
    reader ? (reader.mainFiles?.(found) ?? found).map((file) => ({ reader, file })) : [],
  );
  if (grids.length === 0) throw new InputError(`There is no grid in here. ${KNOWN_FORMATS}`, { file: name });
  if (grids.length === 1) return grids[0];
  const names = listNames(grids.map(({ file }) => file.path));
  throw new InputError(`There are several grids in here: ${names}. Choose one of them.`, { file: name });
}

/** As `readGridFile`, for files that are already open or in memory. */
export function readGrid(files: GridFiles, options: GridReadOptions = {}): GridImport {
  const { reader, file } = chooseFile(files);
  const draft = new GridDraft(files.single ? file.name : files.name);
  reader.read(file, draft, options);
  const { grid, loads, elements, findings, profiles } = draft;
  if (grid.buses.length === 0) throw new InputError('This grid is empty.', { file: draft.file });
  const { connection } = options;
  if (connection !== undefined) {
    const subject = { file: draft.file, place: 'grid connection' };
    grid.connection = withSubject(subject, () => findBus(grid, connection)).id;
  }
  const { format, title: formatTitle } = reader;
  return { format, formatTitle, file: draft.file, grid, findings, loads, elements, ...profiles };
}

/** Reads a file, a folder, a ZIP, or several files that belong together. The content decides the format. */
export async function readGridFile(path: string | string[], options?: GridReadOptions): Promise<GridImport> {
  return readGrid(openGridFiles([path].flat()), options);
}
