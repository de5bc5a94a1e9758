import { app, protocol, session, type WebContents } from 'electron';
import { readRendererFile } from '../renderer-files.ts';

const SCHEME = 'app';
const HOST = 'fairfeeder';

/** `electron-vite dev` serves the interface itself, and names its address. */
const developmentUrl = app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL;

export const appOrigin: string = developmentUrl ? new URL(developmentUrl).origin : `${SCHEME}://${HOST}`;

/** Before `ready`. A scheme of our own, unlike `file:`, has an origin and can send a content security policy. */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

async function serve(request: Request): Promise<Response> {
  const { host, pathname } = new URL(request.url);
  const file = host === HOST ? await readRendererFile(pathname.slice(1)) : null;
  return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
}

function confine(contents: WebContents): void {
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.on('will-redirect', (event) => event.preventDefault());
  // Screens differ only after the `#`, which is no navigation. A reload is one, and leads to the same address.
  contents.on('will-frame-navigate', (event) => {
    if (!event.isMainFrame || event.url !== contents.getURL()) event.preventDefault();
  });
}

/** After `ready`, and before any window is made. */
export function secureSession(): void {
  protocol.handle(SCHEME, serve);
  app.on('web-contents-created', (_event, contents) => confine(contents));
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  defaultSession.setPermissionCheckHandler(() => false);
  // The spell checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
}
