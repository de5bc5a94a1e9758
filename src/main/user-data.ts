import { homedir } from 'node:os';
import { join } from 'node:path';

/** Where preferences, caches and the log live. All hosts share it. */
export function dataFolder(): string {
  const { FAIRFEEDER_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (FAIRFEEDER_HOME) return FAIRFEEDER_HOME;
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData/Roaming'), 'Fairfeeder');
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support/Fairfeeder');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'Fairfeeder');
}
