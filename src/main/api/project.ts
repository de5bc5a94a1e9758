import { existsSync, mkdirSync } from 'node:fs';
import { join, parse, resolve } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../core/findings.ts';
import { settingsSchema } from '../../core/settlement/settings.ts';
import { EXAMPLES, loadExample } from '../formats/examples.ts';
import { billingPart } from '../store/billing-parts.ts';
import { saveAsProject } from '../store/community.ts';
import { customersPart, gridPart, metersPart, namePart, settingsPart } from '../store/parts.ts';
import { Project } from '../store/project.ts';
import { handler } from './handler.ts';
import type { Session } from './session.ts';

export interface ProjectStatus {
  path: string | null;
  name: string;
  timeZone: string;
  currency: string;
  counts: { buses: number; branches: number; customers: number; meters: number };
  undoLabel: string | null;
  redoLabel: string | null;
}

function statusOf(project: Project): ProjectStatus {
  const { path, inputs, undoLabel, redoLabel } = project;
  const { buses, branches } = inputs.get(gridPart);
  return {
    path,
    name: inputs.get(namePart),
    timeZone: inputs.get(settingsPart).timeZone,
    currency: inputs.get(billingPart).currency,
    counts: {
      buses: buses.length,
      branches: branches.length,
      customers: inputs.get(customersPart).length,
      meters: inputs.get(metersPart).length,
    },
    undoLabel,
    redoLabel,
  };
}

const target = z.object({ path: z.string().min(1), overwrite: z.boolean().default(false) });

function checkTarget({ path, overwrite }: z.output<typeof target>, session: Session): void {
  if (!existsSync(path)) return;
  if (session.hasProject && session.project.path === resolve(path)) {
    throw new InputError('This is the project that is open. Choose another name.', { file: path });
  }
  if (!overwrite) throw new InputError('There is already a file with this name.', { file: path });
}

function examplePath(dataFolder: string, name: string, fresh: boolean): string {
  const folder = join(dataFolder, 'Examples');
  mkdirSync(folder, { recursive: true });
  for (let copy = 1; ; copy++) {
    const path = join(folder, `${name}${copy > 1 ? ` ${copy}` : ''}.fairfeeder`);
    if (!fresh || !existsSync(path)) return path;
  }
}

async function open(path: string, session: Session): Promise<ProjectStatus> {
  if (!session.hasProject || session.project.path !== resolve(path))
    await session.switchTo(Project.open(path));
  return statusOf(session.project);
}

export const projectHandlers = {
  'project.status': handler(z.void(), (_, session) =>
    session.hasProject ? statusOf(session.project) : null,
  ),

  'project.create': handler(target, async (input, session) => {
    checkTarget(input, session);
    const project = Project.create(input.path);
    project.edit('New project', (draft) => {
      draft.set(namePart, parse(input.path).name);
      draft.set(settingsPart, {
        ...settingsPart.empty,
        timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
      });
    });
    project.clearHistory();
    await session.switchTo(project);
    return statusOf(project);
  }),

  'project.open': handler(z.object({ path: z.string().min(1) }), ({ path }, session) => open(path, session)),

  'project.examples': handler(z.void(), () => EXAMPLES),

  /** Without a `path`, the example lives in the data folder and keeps the user's changes, unless `fresh`. */
  'project.openExample': handler(
    z.object({
      id: z.string().default(EXAMPLES[0].id),
      path: z.string().min(1).optional(),
      fresh: z.boolean().default(false),
    }),
    async ({ id, fresh, ...input }, session) => {
      const example = await loadExample(id);
      if (input.path) checkTarget({ path: input.path, overwrite: false }, session);
      const path = input.path ?? examplePath(session.dataFolder, example.name, fresh);
      if (!existsSync(path)) saveAsProject(example, path);
      return open(path, session);
    },
  ),

  'project.close': handler(z.void(), (_, session) => session.switchTo(null)),

  'project.saveCopy': handler(target, (input, session) => {
    checkTarget(input, session);
    session.project.saveCopy(input.path);
  }),

  'project.rename': handler(z.object({ name: z.string().trim().min(1) }), ({ name }, { project }) =>
    project.edit('Rename the community', (draft) => draft.set(namePart, name)),
  ),

  'project.undo': handler(z.void(), (_, { project }) => project.undo()),
  'project.redo': handler(z.void(), (_, { project }) => project.redo()),

  'settings.get': handler(z.void(), (_, { project }) => project.get(settingsPart)),

  'settings.update': handler(settingsSchema.partial(), (changes, { project }) =>
    project.edit('Change settings', (draft) => {
      draft.set(settingsPart, settingsSchema.parse({ ...draft.get(settingsPart), ...changes }));
    }),
  ),

  'jobs.list': handler(z.void(), (_, { jobs }) => jobs.list()),
  'jobs.cancel': handler(z.object({ id: z.number().int() }), ({ id }, { jobs }) => jobs.cancel(id)),
};
