import { benchmarkHandlers } from './benchmark.ts';
import { billingHandlers } from './billing.ts';
import { customerHandlers } from './customers.ts';
import { dwaveHandlers } from './dwave.ts';
import { erasureHandlers } from './erasure.ts';
import { fileHandlers } from './files.ts';
import { gridHandlers } from './grid.ts';
import { gridFileHandlers } from './grid-files.ts';
import { meterHandlers } from './meters.ts';
import { periodHandlers } from './periods.ts';
import { planningHandlers } from './planning.ts';
import { preferenceHandlers } from './preferences.ts';
import { priceHandlers } from './prices.ts';
import { projectHandlers } from './project.ts';
import { resultHandlers } from './results.ts';
import { runHandlers } from './runs.ts';
import { scenarioHandlers } from './scenarios.ts';
import { statementHandlers } from './statements.ts';

export const handlers = {
  ...benchmarkHandlers,
  ...billingHandlers,
  ...customerHandlers,
  ...dwaveHandlers,
  ...erasureHandlers,
  ...fileHandlers,
  ...gridFileHandlers,
  ...gridHandlers,
  ...meterHandlers,
  ...periodHandlers,
  ...planningHandlers,
  ...preferenceHandlers,
  ...priceHandlers,
  ...projectHandlers,
  ...resultHandlers,
  ...runHandlers,
  ...scenarioHandlers,
  ...statementHandlers,
};
