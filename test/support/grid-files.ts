import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { flowOfFile } from '../../src/main/formats/grid/flow.ts';
import { readGridFile, type GridImport, type GridReadOptions } from '../../src/main/formats/grid/index.ts';
import { fixture, scratch } from './files.ts';

export const gridFixtureText = (name: string) => readFileSync(fixture('grids', name), 'utf8');

/** Saves `content` under `name`, and reads it as a grid. */
export const readAs = (name: string, content: string | Uint8Array, options?: GridReadOptions) =>
  readGridFile(join(scratch({ [name]: content }), name), options);

export const flowsKw = (imported: GridImport) =>
  flowOfFile(imported).branches.map(({ pFromMw }) => pFromMw * 1000);

export const near = (values: number[], digits = 6) => values.map((value) => expect.closeTo(value, digits));

export const messagesOf = ({ findings }: Pick<GridImport, 'findings'>) =>
  findings.map(({ message }) => message).join('\n');
