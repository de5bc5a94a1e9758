import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { createBackend } from '../../src/main/api/backend.ts';
import { scratch } from './files.ts';

/** A backend with a new, empty project. `call` goes through JSON as a host's does, and throws a failure. */
export async function testBackend() {
  const folder = scratch();
  const backend = createBackend({ dataFolder: join(folder, 'data') });
  onTestFinished(() => backend.close());
  const call = async (name: string, input?: unknown) => {
    const reply = JSON.parse(JSON.stringify(await backend.call(name, input)));
    if (!reply.ok) throw Object.assign(new Error(reply.failure.message), reply.failure);
    return reply.output;
  };
  const path = join(folder, 'test.fairfeeder');
  await call('project.create', { path });
  return { backend, call, folder, path };
}
