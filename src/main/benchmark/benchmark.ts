import { type Plan, type Trial, trialsOf } from '../../core/benchmark/plan.ts';
import { type Measurement, type Report, reportOf } from '../../core/benchmark/report.ts';
import { isHit } from '../../core/benchmark/statistics.ts';
import { type Outcome, trialSeconds } from '../../core/benchmark/trial.ts';
import { listNames } from '../../core/findings.ts';
import { dataOf } from '../../core/matching/problem.ts';
import { isRemote } from '../../core/matching/parameters.ts';
import type { RemoteEstimate } from '../../core/remote-estimate.ts';
import type { RemoteSolverName } from '../../core/settlement/settings.ts';
import type { RemoteJob, RemoteSolver } from '../dwave/remote-solver.ts';
import { forEachConcurrently, type Job } from '../jobs/job.ts';
import type { WorkerPool } from '../jobs/pool.ts';
import type { Case } from './cases.ts';

/** The long search that stands in for a best known value. */
const REFERENCE_EFFORT = 100;

export type OpenRemote = (name: RemoteSolverName) => Promise<RemoteSolver>;

function remoteJob({ problem, variables }: Case, trial: Trial): RemoteJob {
  return { variables, seconds: trialSeconds(problem, trial), parameters: trial.parameters };
}

async function remoteOutcome(
  remote: RemoteSolver,
  each: Case,
  trial: Trial,
  reference: number,
  signal: AbortSignal,
): Promise<Outcome> {
  const { objective, meanObjective, samples, solverSeconds, brokenChainShare } = await remote.solve(
    each.problem,
    remoteJob(each, trial),
    signal,
  );
  const countOf = (some: typeof samples): number => some.reduce((sum, { count }) => sum + count, 0);
  return {
    objective,
    meanObjective,
    lowerBound: null,
    brokenChainShare,
    seconds: solverSeconds,
    runs: countOf(samples),
    hits: countOf(samples.filter((sample) => isHit(sample.objective, reference))),
  };
}

/** A plan on its instances. Nothing is solved, or sent to D-Wave, until `run`. */
export class Benchmark {
  readonly #plan: Plan;
  readonly #cases: Case[];
  readonly #trials: Trial[];
  readonly #remotes = new Map<string, RemoteSolver>();
  readonly #measured = new Map<Case, Measurement[]>();
  #complete = false;

  private constructor(plan: Plan, cases: Case[]) {
    this.#plan = plan;
    this.#cases = cases;
    this.#trials = trialsOf(plan);
  }

  static async prepare(plan: Plan, cases: Case[], openRemote: OpenRemote): Promise<Benchmark> {
    const benchmark = new Benchmark(plan, cases);
    for (const name of new Set(plan.solvers.filter(isRemote)))
      benchmark.#remotes.set(name, await openRemote(name));
    return benchmark;
  }

  /** The sum of the time limits. A solver that has a proof, or enough samples, stops early. */
  get longestSeconds(): number {
    return this.#cases.reduce((sum, each) => sum + this.#secondsOf(each, this.#trialsOn(each)), 0);
  }

  /** What each of D-Wave's solvers would be sent. */
  async estimates(signal: AbortSignal): Promise<RemoteEstimate[]> {
    const estimates: RemoteEstimate[] = [];
    for (const [name, remote] of this.#remotes) {
      const jobs = this.#cases.flatMap((each) =>
        this.#trialsOn(each)
          .filter(({ solver }) => solver === name)
          .map((trial) => remoteJob(each, trial)),
      );
      if (jobs.length > 0) estimates.push(await remote.estimate(jobs, signal));
    }
    return estimates;
  }

  /** Also after a cancel or a failure, with what was measured until then. */
  get report(): Report {
    const measurements = this.#cases.flatMap((each) => {
      const own = this.#measured.get(each) ?? [];
      const reference = Math.min(...own.flatMap(({ objective, reference }) => [objective, reference]));
      return own.map((measurement) => ({ ...measurement, reference }));
    });
    const notes = [...this.#remotes].flatMap(([name, { maxVariables }]) => {
      const families = new Set(
        this.#cases.filter(({ variables }) => variables > maxVariables).map(({ family }) => family),
      );
      return families.size > 0
        ? `${name} holds ${maxVariables} pairs at most, so it skips ${listNames([...families])}.`
        : [];
    });
    return reportOf(this.#plan, measurements, notes, this.#complete);
  }

  /** Each solver has one core. Limits count processor time, so more `lanes` change little but the wait. */
  async run(pool: WorkerPool, job: Job, lanes = 1): Promise<void> {
    const totalS = this.longestSeconds;
    let doneS = 0;
    job.progress(0, 'Running the solvers');
    await forEachConcurrently(this.#cases, lanes, job.signal, async (each, signal) => {
      const { family, instance, variables } = each;
      const problem = dataOf(each.problem);
      const options = { seed: 0, budget: { effort: REFERENCE_EFFORT } };
      const reference =
        each.bestKnown ??
        (await pool.run('solvers.solve', { problem, solver: 'search', options }, { signal })).objective;
      const own: Measurement[] = [];
      this.#measured.set(each, own);
      for (const trial of this.#trialsOn(each)) {
        const { solver } = trial;
        const outcome = isRemote(solver)
          ? await remoteOutcome(this.#remotes.get(solver) as RemoteSolver, each, trial, reference, signal)
          : await pool.run(
              'solvers.measure',
              { problem, trial: { ...trial, solver }, reference },
              { signal },
            );
        const timeLimitS = trialSeconds(problem, trial);
        own.push({ family, instance, variables, ...trial, timeLimitS, reference, ...outcome });
        job.progress((doneS += timeLimitS) / totalS);
      }
    });
    this.#complete = true;
  }

  #trialsOn({ variables }: Case): Trial[] {
    return this.#trials.filter(
      ({ solver }) => variables <= (this.#remotes.get(solver)?.maxVariables ?? Infinity),
    );
  }

  #secondsOf({ problem }: Case, trials: Trial[]): number {
    return trials.reduce((sum, trial) => sum + trialSeconds(problem, trial), 0);
  }
}
