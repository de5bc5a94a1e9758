import { benchmarkHandlers } from './benchmark.ts';
import { customerHandlers } from './customers.ts';
import { dwaveHandlers } from './dwave.ts';
import { fileHandlers } from './files.ts';
import { gridHandlers } from './grid.ts';
import { gridFileHandlers } from './grid-files.ts';
import { meterHandlers } from './meters.ts';
import { planningHandlers } from './planning.ts';
import { preferenceHandlers } from './preferences.ts';
import { projectHandlers } from './project.ts';
import { resultHandlers } from './results.ts';
import { runHandlers } from './runs.ts';
import { statementHandlers } from './statements.ts';

export const handlers = {
  ...benchmarkHandlers,
  ...customerHandlers,
  ...dwaveHandlers,
  ...fileHandlers,
  ...gridHandlers,
  ...gridFileHandlers,
  ...meterHandlers,
  ...planningHandlers,
  ...preferenceHandlers,
  ...projectHandlers,
  ...resultHandlers,
  ...runHandlers,
  ...statementHandlers,
};
