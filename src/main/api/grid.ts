import { z } from 'zod';
import { applyEdit } from '../../core/grid/editing/apply.ts';
import { type EditOutcome, gridEditSchema, type Neighbourhood } from '../../core/grid/editing/edit.ts';
import type { Inputs } from '../store/documents.ts';
import { customersPart, gridPart } from '../store/parts.ts';
import { loadWatcher } from './grid-loads.ts';
import { handler } from './handler.ts';

function neighbourhoodOf(inputs: Inputs): Neighbourhood {
  return { grid: inputs.get(gridPart), customers: inputs.get(customersPart) };
}

export const gridHandlers = {
  'grid.get': handler(z.void(), (_, { project }) => neighbourhoodOf(project.inputs)),

  /** Each branch's peak load under the project's readings. It needs no run. */
  'grid.loads': handler(z.void(), (_, session) => session.service(loadWatcher)()),

  'grid.edit': handler(gridEditSchema, (edit, { project }): EditOutcome => {
    const { grid, customers, ...outcome } = applyEdit(neighbourhoodOf(project.inputs), edit);
    project.edit(outcome.label, (draft) => {
      draft.set(gridPart, grid);
      draft.set(customersPart, customers);
    });
    return outcome;
  }),
};
