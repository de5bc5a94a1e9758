import { parse, resolve } from 'node:path';
import type { Command } from 'commander';
import { toCsv } from '../../../../core/csv.ts';
import { InputError } from '../../../../core/findings.ts';
import { writeFileAtomically } from '../../../atomic-file.ts';
import { busLabels } from '../../../formats/grid/bus-labels.ts';
import { customersOfLoads } from '../../../formats/grid/customers.ts';
import { flowOfFile, type FileFlow } from '../../../formats/grid/flow.ts';
import { exportFormatOf, writeGridFile } from '../../../formats/grid/write.ts';
import { addGridOptions, type GridFlags, readGridWithFlags } from '../grid-options.ts';
import { printFindings, printJson, printTable } from '../terminal.ts';

function readsGrid(command: Command): Command {
  return addGridOptions(
    command.argument(
      '<grid>',
      'pandapower, SimBench, MATPOWER, OpenDSS, GeoJSON or a table of lines: a file, folder or ZIP',
    ),
  );
}

function printFlow({ branches, connection }: FileFlow): void {
  const kw = (mw: number): string => (mw * 1000).toFixed(3);
  printTable([
    ['Element', 'Index', 'Name', 'From', 'To', 'Flow (kW)', 'Loading'],
    ...branches.map(({ element, index, name, fromBus, toBus, pFromMw, loadingPercent }) =>
      [
        element,
        index,
        name ?? '',
        fromBus,
        toBus,
        kw(pFromMw),
        loadingPercent === null ? '–' : `${loadingPercent.toFixed(1)}%`,
      ].map(String),
    ),
  ]);
  const direction = connection.pMw < 0 ? 'takes' : 'supplies';
  console.log(`\nThe wider grid ${direction} ${kw(Math.abs(connection.pMw))} kW at bus ${connection.bus}.`);
}

async function convert(
  path: string,
  flags: GridFlags & { out: string; customersOut?: string },
): Promise<void> {
  const format = exportFormatOf(flags.out);
  const paths = [path, flags.out, flags.customersOut].flatMap((given) => (given ? resolve(given) : []));
  if (new Set(paths).size < paths.length)
    throw new InputError('The grid and each output need a name of their own.');
  const { grid, loads, findings } = await readGridWithFlags(path, flags);
  const notes = await writeGridFile(flags.out, { grid, loads, name: parse(path).name }, format);
  if (flags.customersOut) {
    const labels = busLabels(grid.buses);
    const rows = customersOfLoads(loads).map(({ id, name, busId }) => [id, labels.get(busId ?? ''), name]);
    const text = toCsv([['meter', 'bus', 'name'], ...rows], { byteOrderMark: true });
    await writeFileAtomically(flags.customersOut, text);
  }
  printFindings([...findings, ...notes]);
  console.log(`Wrote ${grid.buses.length} buses and ${grid.branches.length} branches to ${flags.out}.`);
}

export function addGridCommands(program: Command): void {
  readsGrid(program.command('flow'))
    .description("show the DC power flow of a grid file's own loads and generation")
    .option('--json', 'print one JSON object')
    .action(async (path: string, flags: GridFlags & { json?: boolean }) => {
      const flow = flowOfFile(await readGridWithFlags(path, flags));
      printFindings(flow.findings);
      if (flags.json) printJson(flow);
      else printFlow(flow);
    });

  readsGrid(program.command('convert'))
    .description('save a grid as pandapower JSON or as a table of lines')
    .requiredOption('--out <file>', 'ends in .json for pandapower, or in .csv for a table of lines')
    .option('--customers-out <file>', 'also write a customer CSV, with a row for each load and generator')
    .action(convert);
}
