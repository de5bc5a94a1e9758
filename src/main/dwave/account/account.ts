import { join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../../core/findings.ts';
import { keep, readKept } from '../local-files.ts';
import { qpuParametersSchema } from '../parameters.ts';
import type { Keychain } from './keychain.ts';
import {
  type ConnectionSettings,
  type Environment,
  environmentSettings,
  fileSettings,
  mergeSettings,
} from './ocean-config.ts';

/** What is left out is chosen automatically. */
export const preferencesSchema = z.object({
  region: z.string().min(1).optional(),
  qpuSolver: z.string().min(1).optional(),
  hybridSolver: z.string().min(1).optional(),
  qpuParameters: qpuParametersSchema.partial().optional(),
  hybridSeconds: z.number().positive().optional(),
});
export type Preferences = z.infer<typeof preferencesSchema>;

export type TokenSource = 'environment' | 'keychain' | 'memory' | 'file';

/** All that a screen may know about the account. */
export interface AccountStatus {
  tokenSource: TokenSource | null;
  keychainWorks: boolean;
  /** The environment names a region or an endpoint, which overrides the preference. */
  regionIsFixed: boolean;
  preferences: Preferences;
}

/** Forgives the spaces and quotes that come along when a token is copied. */
export function parseToken(text: string, place?: string): string {
  const token = text.trim().replace(/^(["'])(.*)\1$/, '$2');
  if (/^[!-~]{1,512}$/.test(token)) return token;
  throw new InputError(
    'That is not a D-Wave API token, which is one run of letters, digits and dashes with no spaces.',
    { place },
  );
}

/** The token and the preferences. The environment overrides what was saved here, which overrides `dwave.conf`. */
export class Account {
  readonly #file: string;
  readonly #environment: Environment;
  readonly #keychain: Keychain | undefined;
  #tokenInMemory: string | undefined;

  constructor(folder: string, environment: Environment, keychain: Keychain | undefined) {
    this.#file = join(folder, 'preferences.json');
    this.#environment = environment;
    this.#keychain = keychain;
  }

  preferences(): Preferences {
    return readKept(this.#file, preferencesSchema) ?? {};
  }

  savePreferences(preferences: Preferences): Promise<void> {
    return keep(this.#file, preferencesSchema.parse(preferences));
  }

  async saveToken(token: string): Promise<void> {
    this.#tokenInMemory = token;
    try {
      await this.#keychain?.write(token);
      if (this.#keychain) this.#tokenInMemory = undefined;
    } catch {
      // The token stays in memory, which `status` reports.
    }
  }

  async removeToken(): Promise<void> {
    this.#tokenInMemory = undefined;
    if ((await this.#readKeychain()).token === undefined) return;
    await this.#keychain?.remove().catch(() => {
      throw new InputError(
        'The token could not be removed from the keychain. Unlock the keychain and try again.',
      );
    });
  }

  async status(): Promise<AccountStatus> {
    const fromEnvironment = environmentSettings(this.#environment);
    const stored = await this.#readKeychain();
    const tokens: [TokenSource, string | undefined][] = [
      ['environment', fromEnvironment.token],
      ['memory', this.#tokenInMemory],
      ['keychain', stored.token],
      ['file', fileSettings(this.#environment).token],
    ];
    return {
      tokenSource: tokens.find(([, token]) => token)?.[0] ?? null,
      keychainWorks: stored.works && this.#tokenInMemory === undefined,
      regionIsFixed: Boolean(fromEnvironment.region ?? fromEnvironment.endpoint),
      preferences: this.preferences(),
    };
  }

  /** With `token`, the settings for trying that one out. */
  async connection(token?: string): Promise<ConnectionSettings & { token: string; solverIsFixed: boolean }> {
    const fromEnvironment = environmentSettings(this.#environment);
    const { region } = this.preferences();
    const settings = mergeSettings(
      fileSettings(this.#environment),
      region ? { region } : {},
      fromEnvironment,
    );
    const chosen =
      token ??
      fromEnvironment.token ??
      this.#tokenInMemory ??
      (await this.#readKeychain()).token ??
      settings.token;
    if (chosen === undefined) {
      throw new InputError(
        'D-Wave’s solvers need an API token. Enter one on the D-Wave screen or with "fairfeeder dwave login", or set DWAVE_API_TOKEN.',
      );
    }
    // Those that are entered here were checked then.
    const place = chosen === fromEnvironment.token ? 'DWAVE_API_TOKEN' : 'dwave.conf';
    return {
      ...settings,
      token: parseToken(chosen, place),
      solverIsFixed: fromEnvironment.solver !== undefined,
    };
  }

  async #readKeychain(): Promise<{ works: boolean; token?: string }> {
    try {
      return { works: this.#keychain !== undefined, token: await this.#keychain?.read() };
    } catch {
      return { works: false };
    }
  }
}
