// Time and memory to read years of quarter hours, beside Papa Parse doing no more than summing the same file.
//   node bench/meters.ts
import { execFileSync } from 'node:child_process';
import { appendFileSync, createReadStream, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { sum, sumOf } from '../src/core/numbers.ts';
import { seededRandom } from '../src/core/random.ts';
import { clockOf, utcText, wallText } from '../src/core/readings/clock.ts';
import { processorSeconds } from '../src/main/benchmark/clock.ts';
import { scratchFolder } from './support/scratch.ts';

const ZONE = 'Europe/Vienna';
const INTERVALS = 35_040;

const readers = {
  async fairfeeder(path: string) {
    const { readMeterFiles } = await import('../src/main/formats/meters/index.ts');
    const { meters } = await readMeterFiles([path], { timeZone: ZONE });
    return sumOf(meters, (meter) => sum(meter.importKwh));
  },
  async rows(path: string) {
    const { fileSource, openTables } = await import('../src/main/formats/table/index.ts');
    let total = 0;
    for (const { cells } of openTables(fileSource(path))[0].rows()) total += Number(cells[2]) || 0;
    return total;
  },
  async papaparse(path: string) {
    const { default: Papa } = await import('papaparse');
    let total = 0;
    await new Promise((complete) =>
      Papa.parse<string[]>(createReadStream(path), {
        step: ({ data }) => void (total += Number(data[2]) || 0),
        complete,
      }),
    );
    return total;
  },
};

/** Each writer returns the import that it wrote, in kWh. */
function writeFiles(shape: string, path: string, meters: number) {
  const random = seededRandom(1);
  const instants = Array.from({ length: INTERVALS }, (_, at) => Date.UTC(2024, 11, 31, 23, 15 * at));
  const iso = instants.map(utcText);
  const local = instants.map((ms) =>
    wallText(clockOf(ZONE).wallMs(ms)).replace(/(\d+)-(\d+)-(\d+)/, '$3.$2.$1'),
  );
  const ids = Array.from({ length: meters }, (_, meter) => `meter-${meter}`);
  let totalWh = 0;
  const pair = () => {
    const wh = Math.floor(random() * 900);
    totalWh += wh;
    return [wh / 1000, Math.floor(random() * 500) / 1000];
  };
  const german = (values: number[]) => values.join(';').replaceAll('.', ',');
  const append = (file: string, lines: string[]) => appendFileSync(file, `${lines.join('\n')}\n`);

  if (shape === 'by meter') {
    append(path, ['meter,interval_start,import_kwh,export_kwh']);
    for (const id of ids)
      append(
        path,
        iso.map((stamp) => `${id},${stamp},${pair()}`),
      );
  } else if (shape === 'by local time') {
    append(path, ['Zähler;Beginn;Bezug (kWh);Einspeisung (kWh)']);
    for (const stamp of local)
      append(
        path,
        ids.map((id) => `${id};${stamp};${german(pair())}`),
      );
  } else if (shape === 'a column each') {
    append(path, [
      ['Beginn', ...ids.flatMap((id) => [`${id} Bezug kWh`, `${id} Einspeisung kWh`])].join(';'),
    ]);
    for (const stamp of local) append(path, [`${stamp};${german(ids.flatMap(pair))}`]);
  } else {
    mkdirSync(path);
    for (const id of ids) {
      append(join(path, `${id}.csv`), [
        'Beginn;Bezug (kWh);Einspeisung (kWh)',
        ...local.map((stamp) => `${stamp};${german(pair())}`),
      ]);
    }
  }
  return totalWh / 1000;
}

/** In a process of its own, so that the peak of memory is the reader's. */
function measure(reader: keyof typeof readers, path: string, expectedKwh: number) {
  const { kwh, ...cost } = JSON.parse(
    execFileSync(process.execPath, [import.meta.filename, reader, path], { encoding: 'utf8' }),
  );
  if (Math.abs(kwh - expectedKwh) > 0.01) throw new Error(`${reader} read ${kwh} kWh of ${expectedKwh}.`);
  return cost;
}

if (process.argv[2]) {
  const [startS, startMs] = [processorSeconds(), performance.now()];
  const kwh = await readers[process.argv[2] as keyof typeof readers](process.argv[3]);
  const [cpu, wall] = [processorSeconds() - startS, (performance.now() - startMs) / 1000].map((seconds) =>
    Number(seconds.toFixed(2)),
  );
  console.log(
    JSON.stringify({
      kwh,
      'CPU s': cpu,
      'wall s': wall,
      'peak MB': Math.round(process.resourceUsage().maxRSS / 1024),
    }),
  );
} else {
  const folder = scratchFolder();
  const results: Record<string, Record<string, number>> = {};
  const cases = [
    ['by meter', 10],
    ['by meter', 100],
    ['by local time', 100],
    ['a column each', 100],
    ['a file each', 100],
  ] as const;
  for (const [shape, meters] of cases) {
    const path = join(folder, 'readings');
    const kwh = writeFiles(shape, path, meters);
    results[`${meters} meters, ${shape}`] = measure('fairfeeder', path, kwh);
    if (shape === 'by meter') {
      results[`${meters} meters, rows only`] = measure('rows', path, kwh);
      results[`${meters} meters, Papa Parse`] = measure('papaparse', path, kwh);
    }
    rmSync(path, { recursive: true });
  }

  console.table(results);
  const ratio = (a: string, b: string) => (results[a]['CPU s'] / results[b]['CPU s']).toFixed(1);
  console.log(
    `Ten times the rows: ${ratio('100 meters, by meter', '10 meters, by meter')} times the CPU time.`,
  );
  console.log(
    `Against Papa Parse: ${ratio('100 meters, by meter', '100 meters, Papa Parse')} times the CPU time.`,
  );
}
