// Time and memory to sum the cells of a large workbook, with our own reader and with both of ExcelJS.
//   node bench/workbook.ts
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { seededRandom } from '../src/core/random.ts';
import { fileSource, openTables } from '../src/main/formats/table/index.ts';
import { scratchFolder } from './support/scratch.ts';

const [ROWS, COLUMNS] = [35_040, 40];

const sumOf = (cells: unknown): number =>
  (cells as unknown[]).reduce<number>((total, cell) => total + Number(cell), 0);

const readers: Record<string, (path: string) => Promise<number>> = {
  async Fairfeeder(path) {
    let total = 0;
    for (const { cells } of openTables(fileSource(path))[0].rows()) total += sumOf(cells);
    return total;
  },
  async 'ExcelJS, whole'(path) {
    let total = 0;
    const workbook = await new ExcelJS.Workbook().xlsx.readFile(path);
    workbook.worksheets[0].eachRow(({ values }) => (total += sumOf(values)));
    return total;
  },
  async 'ExcelJS, streaming'(path) {
    let total = 0;
    for await (const sheet of new ExcelJS.stream.xlsx.WorkbookReader(path, {})) {
      for await (const { values } of sheet) total += sumOf(values);
    }
    return total;
  },
};

if (process.argv[2]) {
  const before = process.cpuUsage();
  const total = await readers[process.argv[2]](process.argv[3]);
  const { user, system } = process.cpuUsage(before);
  const peakMb = Math.round(process.resourceUsage().maxRSS / 1024);
  console.log(JSON.stringify([Math.round(total), Math.round((user + system) / 1e5) / 10, peakMb]));
} else {
  const filename = join(scratchFolder(), 'year.xlsx');
  const workbook = new ExcelJS.stream.xlsx.WorkbookWriter({ filename });
  const [sheet, random] = [workbook.addWorksheet('Readings'), seededRandom(1)];
  for (let row = 0; row < ROWS; row++) {
    sheet.addRow(Array.from({ length: COLUMNS }, () => Math.floor(random() * 900) / 1000)).commit();
  }
  await workbook.commit();
  const results = Object.keys(readers).map((reader) => {
    const output = execFileSync(process.execPath, [import.meta.filename, reader, filename]);
    const [sum, cpu, peak] = JSON.parse(output.toString());
    return { reader, sum, 'CPU s': cpu, 'peak MB': peak };
  });
  console.table(results);
}
