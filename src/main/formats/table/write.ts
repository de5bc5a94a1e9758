import { writeFileSync } from 'node:fs';
import { toCsv, type CsvStyle, type CsvValue } from '../../../core/csv.ts';
import { withFileErrors } from './source.ts';

export function writeCsvFile(path: string, rows: Iterable<readonly CsvValue[]>, style?: CsvStyle): void {
  withFileErrors(path, () => writeFileSync(path, toCsv(rows, style)));
}
