import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../../core/findings.ts';
import { OutOfReachError } from '../../../core/settlement/calibration.ts';
import { Project } from '../../store/project.ts';
import { explainProjectError } from '../../system-errors.ts';

/**
 * Runs `work` on the project at `path`, or on a temporary one. Inputs are checked before this, so only a recovery
 * target can still turn out to be wrong. Then a new file is removed, and an existing one is left as it was:
 * for that, `work` starts inside a transaction, which it commits once its run is finished.
 */
export async function withProject<T>(
  path: string | undefined,
  { mayBeOutOfReach }: { mayBeOutOfReach: boolean },
  work: (project: Project) => Promise<T>,
): Promise<T> {
  const existed = path !== undefined && existsSync(path);
  if (path !== undefined && !existed) mkdirSync(dirname(path), { recursive: true });
  const project =
    path === undefined ? Project.temporary() : existed ? Project.open(path) : Project.create(path);
  let outOfReach = false;
  try {
    if (existed && mayBeOutOfReach) project.db.exec('BEGIN');
    return await work(project);
  } catch (error) {
    outOfReach = error instanceof OutOfReachError;
    // What was matched before a cancel or a crash of the workers can be resumed.
    if (project.db.inTransaction && !(explainProjectError(error) instanceof InputError))
      project.db.exec('COMMIT');
    throw explainProjectError(error, path);
  } finally {
    project.close();
    if (outOfReach && path !== undefined && !existed) rmSync(path);
  }
}
