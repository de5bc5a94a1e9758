import { join } from 'node:path';
import { allowedPairs, matchingOf } from '../../core/matching/objective.ts';
import { dataOf } from '../../core/matching/problem.ts';
import type { RemoteSolverName } from '../../core/settlement/settings.ts';
import { dataFolder } from '../user-data.ts';
import { Account, parseToken } from './account/account.ts';
import { type Keychain, systemKeychain } from './account/keychain.ts';
import type { ConnectionSettings, Environment } from './account/ocean-config.ts';
import { openHybrid } from './hybrid.ts';
import { chooseSolver, isOnline, kindOf, listSolvers, workingQubits } from './leap/catalogue.ts';
import { DEFAULT_PATIENCE, LeapClient, type Patience } from './leap/client.ts';
import { DEFAULT_REGION, endpointOfRegion, listRegions } from './leap/regions.ts';
import { openQpu } from './qpu.ts';
import { type Machine, type RemoteJob, type RemoteSolver, tooLargeError } from './remote-solver.ts';
import type { SolverSession } from './session.ts';
import type { WorkerPool } from '../jobs/pool.ts';

export interface DwaveOptions {
  /** For preferences, embeddings and the labels of open jobs. The token is never written there. */
  folder?: string;
  pool: WorkerPool;
  environment?: Environment;
  keychain?: Keychain;
  patience?: Partial<Patience>;
}

export interface SolverSummary {
  kind: RemoteSolverName;
  name: string;
  description: string;
  online: boolean;
  /** 0 for a hybrid solver. */
  workingQubits: number;
}

/** What the account can use, fetched afresh. */
export interface Offer {
  host: string;
  /** `null` where an endpoint is set instead. */
  region: string | null;
  solvers: SolverSummary[];
  notices: string[];
}

function asRemoteSolver(
  kind: RemoteSolverName,
  { client, solver }: SolverSession,
  machine: Machine,
): RemoteSolver {
  const { maxVariables } = machine;
  const solverName = solver.identity.name;
  const requireFit = (variables: number): void => {
    if (variables > maxVariables) throw tooLargeError(variables, maxVariables, kind, solverName);
  };
  return {
    maxVariables,
    async estimate(wanted: RemoteJob[], signal) {
      const jobs = wanted.filter((job) => job.variables > 0);
      const largestVariables = jobs.reduce((most, job) => Math.max(most, job.variables), 0);
      requireFit(largestVariables);
      const notices = new Set(client.notices);
      let solverSeconds = 0;
      for (const job of jobs) {
        const estimate = await machine.estimate(job, signal);
        solverSeconds += estimate.solverSeconds;
        if (estimate.notice) notices.add(estimate.notice);
      }
      return {
        solver: kind,
        solverName,
        host: client.endpoint.host,
        jobs: jobs.length,
        largestVariables,
        solverSeconds,
        quotaSeconds: solverSeconds / machine.quotaConversionRate,
        notices: [...notices],
      };
    },
    async solve(problem, options, signal) {
      const variables = allowedPairs(problem).length;
      requireFit(variables);
      if (variables > 0) return machine.solve(dataOf(problem), { ...options, variables }, signal);
      const { pairs, objective } = matchingOf(problem, []);
      return {
        pairs,
        objective,
        samples: [{ objective, count: 1 }],
        meanObjective: objective,
        solverSeconds: 0,
      };
    },
  };
}

/** The way in to D-Wave. It touches neither keychain nor network until asked, and the network only with a token. */
export class Dwave {
  readonly account: Account;
  readonly #folder: string;
  readonly #pool: WorkerPool;
  readonly #patience: Patience;

  constructor(options: DwaveOptions) {
    const {
      folder = join(dataFolder(), 'dwave'),
      environment = process.env,
      keychain = systemKeychain(),
    } = options;
    this.account = new Account(
      folder,
      environment,
      environment.FAIRFEEDER_KEYCHAIN === 'off' ? undefined : keychain,
    );
    this.#folder = folder;
    this.#pool = options.pool;
    this.#patience = { ...DEFAULT_PATIENCE, ...options.patience };
  }

  /** Saves a token once D-Wave has accepted it, so that a slip never replaces one that works. */
  async signIn(text: string, signal?: AbortSignal): Promise<Offer> {
    const token = parseToken(text);
    const offer = await this.offer(signal, token);
    await this.account.saveToken(token);
    return offer;
  }

  async regions(signal?: AbortSignal): Promise<{ code: string; name: string }[]> {
    const regions = await listRegions(await this.account.connection(), this.#patience, signal);
    return regions.map(({ code, name }) => ({ code, name }));
  }

  /** Also serves to test the token, at no cost. */
  async offer(signal?: AbortSignal, token?: string): Promise<Offer> {
    const settings = await this.account.connection(token);
    const client = await this.#connect(settings, signal);
    const solvers = (await listSolvers(client, signal)).flatMap((solver) => {
      const kind = kindOf(solver);
      const facts = {
        name: solver.identity.name,
        description: solver.description ?? '',
        online: isOnline(solver),
      };
      return kind ? [{ kind, ...facts, workingQubits: workingQubits(solver) }] : [];
    });
    const region = settings.endpoint ? null : (settings.region ?? DEFAULT_REGION);
    return { host: client.endpoint.host, region, solvers, notices: [...client.notices] };
  }

  /** Fetches the solver as it is now, since qubits are withdrawn from time to time. Costs nothing. */
  async open(kind: RemoteSolverName, signal?: AbortSignal): Promise<RemoteSolver> {
    const settings = await this.account.connection();
    const client = await this.#connect(settings, signal);
    const preferences = this.account.preferences();
    const preferred = kind === 'dwave-qpu' ? preferences.qpuSolver : preferences.hybridSolver;
    const choice =
      preferred && !settings.solverIsFixed
        ? { wanted: encodeURIComponent(preferred) }
        : { wanted: settings.solver, forEitherKind: true };
    const solver = chooseSolver(await listSolvers(client, signal), kind, choice);
    const session = {
      client,
      solver,
      preferences,
      folder: this.#folder,
      pool: this.#pool,
    };
    return asRemoteSolver(
      kind,
      session,
      kind === 'dwave-qpu' ? await openQpu(session, signal) : openHybrid(session),
    );
  }

  async #connect(settings: ConnectionSettings, signal?: AbortSignal): Promise<LeapClient> {
    const endpoint =
      settings.endpoint ??
      endpointOfRegion(await listRegions(settings, this.#patience, signal), settings.region);
    return new LeapClient({ endpoint, token: settings.token, proxy: settings.proxy }, this.#patience);
  }
}
