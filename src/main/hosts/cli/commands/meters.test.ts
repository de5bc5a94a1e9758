import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli } from '../../../../../test/support/cli.ts';
import { scratch } from '../../../../../test/support/files.ts';

test('the flags that an error names settle it', async () => {
  const path = join(
    scratch({ 'mill.csv': 'start,first kW,second kW,x\n05/06/2024 10:00,4,8,a\n05/06/2024 10:15,8,4,a' }),
    'mill.csv',
  );
  const asked = await runCli(['meters', path, '--json']);
  expect(asked).toMatchObject({ status: 2, stdout: '' });
  expect(asked.stderr).toMatch(/mill\.csv: .*--date-order dmy[^]*--tz/);

  const flags =
    '--tz Europe/Vienna --date-order DMY --value-columns one --column 2=import --column 3=export --series --json';
  const { status, stdout } = await runCli(['meters', path, ...flags.split(' ')]);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    firstIntervalStartUtc: '2024-06-05T08:00:00Z',
    lastIntervalEndUtc: '2024-06-05T08:30:00Z',
    missingIntervals: 0,
    meters: 1,
    perMeter: {
      mill: {
        importKwh: 3,
        exportKwh: 3,
        series: [{ start: '2024-06-05T08:00:00Z', importKwh: 1, exportKwh: 2 }, {}],
      },
    },
  });
});

test('a zone that does not exist is the caller’s fault', async () => {
  expect(await runCli(['meters', 'a.csv', '--tz', 'Vienna'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Europe/Vienna'),
  });
});
