import { createRequire } from 'node:module';

/** The part of keytar that is used. It is optional, so its own types may be absent. */
interface Keytar {
  getPassword(service: string, account: string): Promise<string | null>;
  setPassword(service: string, account: string, password: string): Promise<void>;
  deletePassword(service: string, account: string): Promise<boolean>;
}

export interface Keychain {
  read(): Promise<string | undefined>;
  write(token: string): Promise<void>;
  remove(): Promise<void>;
}

const SERVICE = 'Fairfeeder';
const ACCOUNT = 'dwave-leap';

/** Each call rejects if keytar is not installed, or if the system has no keychain or keeps it locked. */
export function systemKeychain(): Keychain {
  const keytar = (): Keytar => createRequire(import.meta.url)('keytar') as Keytar;
  return {
    read: async () => (await keytar().getPassword(SERVICE, ACCOUNT)) ?? undefined,
    write: async (token) => keytar().setPassword(SERVICE, ACCOUNT, token),
    remove: async () => void (await keytar().deletePassword(SERVICE, ACCOUNT)),
  };
}
