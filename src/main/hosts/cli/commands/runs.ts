import type { Command } from 'commander';
import { Project } from '../../../store/project.ts';
import { printFindings, printJson, printTable } from '../terminal.ts';

function listRuns(path: string, { json }: { json?: boolean }): void {
  const project = Project.open(path, { readOnly: true });
  try {
    const records = project.runs.list();
    const runs = records.flatMap(({ id, label, createdAt, scenarioId, headline }) => {
      if (!headline) return [];
      const { timeline, ...figures } = headline;
      return { id, ...figures, intervals: timeline.count, label, createdAt, scenarioId };
    });
    if (runs.length < records.length) {
      printFindings([
        {
          severity: 'note',
          file: path,
          message: 'There is an interrupted run, which settle --resume can finish.',
        },
      ]);
    }
    if (json) printJson({ runs });
    else if (runs.length === 0) console.log('This project has no finished run.');
    else {
      printTable([
        ['Run', 'Made (UTC)', 'Fee rate', 'Recovery', 'Shared kWh', 'Grid fees ct', 'Label'],
        ...runs.map(({ id, createdAt, rho, recovery, sharedKwh, gridFeesCt, label }) => [
          String(id),
          createdAt.slice(0, 16).replace('T', ' '),
          rho.toFixed(2),
          recovery === null ? '–' : `${(recovery * 100).toFixed(2)}%`,
          sharedKwh.toFixed(3),
          gridFeesCt.toFixed(2),
          label,
        ]),
      ]);
    }
  } finally {
    project.close();
  }
}

export function addRunCommands(program: Command): void {
  program
    .command('runs')
    .description('list the finished runs in a project file')
    .argument('<project>', 'a .fairfeeder file')
    .option('--json', 'print one JSON object')
    .action(listRuns);
}
