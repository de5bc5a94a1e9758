export type { Row } from '../../../core/csv.ts';
export { EXCEL_EPOCH_DAYS, MAX_COLUMNS } from './excel.ts';
export * from './numbers.ts';
export * from './records.ts';
export * from './source.ts';
export * from './table.ts';
export * from './text.ts';
export * from './zip.ts';
