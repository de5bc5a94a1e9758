import { z } from 'zod';
import { InputError } from '../../core/findings.ts';
import { mean } from '../../core/numbers.ts';
import { choosePrices, priceChoiceSchema } from '../../core/planning/price-columns.ts';
import { mappingSchema } from '../../core/readings/mapping.ts';
import type { PriceFile } from '../formats/prices.ts';
import { editScenario } from '../planning/scenarios.ts';
import { pricesPart, settingsPart } from '../store/parts.ts';
import { handler } from './handler.ts';
import type { Session } from './session.ts';

export interface PriceRange {
  lowest: number;
  mean: number;
  highest: number;
}

/** `answers` are to the file's questions. Times with no offset are in the project's zone. */
const fileInput = z.object({ path: z.string().min(1), answers: mappingSchema.default({}) });

function rangeOf(values: Iterable<number>): PriceRange {
  const sorted = Float64Array.from(values).filter(Number.isFinite).sort();
  return { lowest: sorted[0], mean: mean(sorted), highest: sorted[sorted.length - 1] };
}

function readPrices({ path, answers }: z.output<typeof fileInput>, session: Session): Promise<PriceFile> {
  const { timeZone } = session.project.get(settingsPart);
  return session.jobs.run('prices', 'Reading prices', ({ signal }) =>
    session.pool.run('planning.readPrices', { path, answers: { timeZone, ...answers } }, { signal }),
  );
}

export const priceHandlers = {
  /** `null` while prices are constant. */
  'prices.get': handler(z.void(), (_, { project }) => {
    const prices = project.get(pricesPart);
    if (!prices) return null;
    const { source, buyCt, sellCt, ...timeline } = prices;
    return { source, timeline, buyCt: buyCt && rangeOf(buyCt), sellCt: sellCt && rangeOf(sellCt) };
  }),

  'prices.inspect': handler(fileInput, async (input, session) => {
    const { columns, ...file } = await readPrices(input, session);
    return {
      ...file,
      columns: columns.map(({ values, ...column }) => ({ ...column, range: rangeOf(values) })),
    };
  }),

  /** Into the project, or as a change of one of its scenarios. */
  'prices.import': handler(
    fileInput.extend({ ...priceChoiceSchema.shape, scenarioId: z.string().optional() }),
    async (input, session) => {
      const { project } = session;
      const file = await readPrices(input, session);
      if (file.questions.length > 0) throw new InputError(file.questions[0].message, { file: input.path });
      const prices = choosePrices(file, input, project.get(settingsPart).timeZone);
      if (input.scenarioId === undefined)
        return project.edit('Import prices', (draft) => draft.set(pricesPart, prices));
      editScenario(project, input.scenarioId, ({ changes }) => {
        const snapshot = project.documents.derive({}, (draft) => draft.set(pricesPart, prices));
        return { changes: [...changes, { type: 'priceFile', source: prices.source, snapshot }] };
      });
    },
  ),

  'prices.remove': handler(z.void(), (_, { project }) =>
    project.edit('Go back to constant prices', (draft) => draft.set(pricesPart, null)),
  ),
};
