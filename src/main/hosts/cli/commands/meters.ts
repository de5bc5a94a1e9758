import type { Command } from 'commander';
import type { MetersSummary } from '../../../formats/meters/summary.ts';
import { addMeterOptions, meterOptionsFrom } from '../meter-options.ts';
import { inTerminal, printFindings, printJson, printTable } from '../terminal.ts';

function printSummary({ perMeter, files, ...all }: MetersSummary): void {
  for (const { file, sheet, format, readAs } of files.slice(0, 20)) {
    const { unit, stamps, values } = readAs;
    const details = [
      format,
      unit,
      stamps && `times mark the ${stamps}`,
      values === 'cumulative' && 'running totals',
    ];
    console.log(`${file}${sheet ? `, ${sheet}` : ''}: ${details.filter(Boolean).join(', ')}`);
  }
  if (files.length > 20) console.log(`and ${files.length - 20} more`);
  console.log();
  const line = (
    name: string,
    kind: string,
    row: Omit<MetersSummary['perMeter'][string], 'kind' | 'estimatedIntervals'>,
  ): string[] => [
    name,
    kind,
    ...[row.firstIntervalStartUtc, row.lastIntervalEndUtc].map((time) => time.slice(0, 16).replace('T', ' ')),
    String(row.intervalMinutes),
    String(row.missingIntervals),
    ...[row.importKwh, row.exportKwh].map((kwh) => kwh.toFixed(3)),
  ];
  printTable([
    ['Meter', 'Kind', 'From (UTC)', 'To (UTC)', 'Minutes', 'Missing', 'Import kWh', 'Export kWh'],
    ...Object.entries(perMeter).map(([id, meter]) => line(id, meter.kind, meter)),
    ...(all.meters > 1 ? [line('All', '', all)] : []),
  ]);
  for (const [id, { series }] of Object.entries(perMeter)) {
    if (!series) continue;
    console.log(`\n${id}`);
    const rows = series.map(({ start, importKwh, exportKwh }) => [
      start,
      importKwh.toFixed(3),
      exportKwh.toFixed(3),
    ]);
    printTable([['Start', 'Import kWh', 'Export kWh'], ...rows]);
  }
}

export function addMeterCommands(program: Command): void {
  const command = program
    .command('meters')
    .description('read meter files, and show their totals and flaws')
    .argument('<files...>', 'CSV or Excel files, ZIPs or folders')
    .option('--series', 'list every interval too')
    .option('--json', 'print one JSON object');
  addMeterOptions(command).action(async (paths: string[], flags: { series?: true; json?: true }) => {
    const input = { paths, options: meterOptionsFrom(flags), withSeries: flags.series ?? false };
    const summary = await inTerminal((job, pool) =>
      pool.run('meters.summarise', input, {
        signal: job.signal,
        onProgress: (done) => job.progress(done, 'Reading'),
      }),
    );
    printFindings(summary.findings);
    if (flags.json) printJson(summary);
    else printSummary(summary);
  });
}
