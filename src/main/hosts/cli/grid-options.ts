import { type Command, InvalidArgumentError } from 'commander';
import { withDefaultRatings } from '../../../core/grid/ratings.ts';
import { type GridImport, readGridFile } from '../../formats/grid/index.ts';

export interface GridFlags {
  connection?: string;
  joinWithin?: number;
  lineRating?: number;
  otherRating?: number;
}

function parsePositive(text: string): number {
  if (!/^\d*\.?\d+$/.test(text) || Number(text) === 0)
    throw new InvalidArgumentError('It must be a number above 0.');
  return Number(text);
}

export function addGridOptions(command: Command): Command {
  return command
    .option('--connection <bus>', "the grid connection, by name or else index, in place of the file's own")
    .option(
      '--join-within <metres>',
      'in GeoJSON, join cable ends that are this close (default: 1)',
      parsePositive,
    )
    .option('--line-rating <amperes>', 'the rating of lines that have none', parsePositive)
    .option(
      '--other-rating <kva>',
      'the rating of transformers and other branches that have none',
      parsePositive,
    );
}

export async function readGridWithFlags(
  path: string,
  flags: GridFlags,
  { profiles = false } = {},
): Promise<GridImport> {
  const { connection, joinWithin: joinWithinM, lineRating: lineCurrentA, otherRating: otherKva } = flags;
  const imported = await readGridFile(path, {
    connection,
    joinWithinM,
    allowUnknownCables: lineCurrentA !== undefined,
    profiles,
  });
  return { ...imported, grid: withDefaultRatings(imported.grid, { lineCurrentA, otherKva }) };
}
