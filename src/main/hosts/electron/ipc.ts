import { extname } from 'node:path';
import { type BrowserWindow, ipcMain, type IpcMainInvokeEvent, shell } from 'electron';
import { z } from 'zod';
import { InputError } from '../../../core/findings.ts';
import { CHANNELS, type WindowState } from '../../../preload/bridge.ts';
import type { Backend } from '../../api/backend.ts';
import { writeFileAtomically } from '../../atomic-file.ts';
import { FileDialogs } from './dialogs.ts';
import { appOrigin } from './security.ts';

const callSchema = z.strictObject({ name: z.string(), inputJson: z.string().optional() });
const saveSchema = z.strictObject({ name: z.string(), bytes: z.instanceof(Uint8Array) });
const stateSchema = z.strictObject({ screens: z.array(z.string()), projectPath: z.string().nullable() });
const pathRequestSchema = z.strictObject({
  mode: z.enum(['file', 'files', 'folder', 'save']),
  title: z.string(),
  filters: z.array(z.object({ name: z.string(), extensions: z.array(z.string()) })).optional(),
  defaultName: z.string().optional(),
});

function isOwnPage({ sender, senderFrame }: IpcMainInvokeEvent, window: BrowserWindow): boolean {
  return (
    !window.isDestroyed() &&
    sender === window.webContents &&
    senderFrame?.parent === null &&
    senderFrame.origin === appOrigin
  );
}

/** The only place that listens to the window. Every message is checked for its sender and its shape. */
export function answerWindow(
  window: BrowserWindow,
  backend: Backend,
  listeners: { onReady(): void; onState(state: WindowState): void },
): void {
  const dialogs = new FileDialogs(window);

  function answer<Schema extends z.ZodType>(
    channel: string,
    schema: Schema,
    reply: (message: z.output<Schema>) => unknown,
  ): void {
    ipcMain.handle(channel, (event, message: unknown) => {
      if (!isOwnPage(event, window)) throw new Error('This sender is not the app’s own page.');
      return reply(schema.parse(message));
    });
  }

  answer(CHANNELS.call, callSchema, async ({ name, inputJson }) =>
    JSON.stringify(await backend.call(name, inputJson === undefined ? undefined : JSON.parse(inputJson))),
  );
  answer(CHANNELS.ready, z.undefined(), listeners.onReady);
  answer(CHANNELS.state, stateSchema, listeners.onState);
  answer(CHANNELS.pickPaths, pathRequestSchema, (request) => dialogs.pick(request));
  answer(CHANNELS.reveal, z.string().min(1), (path) => shell.showItemInFolder(path));
  answer(CHANNELS.saveBytes, saveSchema, async ({ name, bytes }) => {
    const extension = extname(name).slice(1);
    const filters = extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [];
    const [path] = await dialogs.pick({ mode: 'save', title: 'Save', defaultName: name, filters });
    try {
      if (path) await writeFileAtomically(path, bytes);
      return null;
    } catch (error) {
      // Electron would wrap a thrown message in words of its own.
      if (error instanceof InputError) return error.message;
      throw error;
    }
  });
}
