import { createHash } from 'node:crypto';
import { allowedPairs, matchingOf } from '../../../core/matching/objective.ts';
import type { ProblemData } from '../../../core/matching/problem.ts';
import { buildQubo } from '../../../core/matching/qubo.ts';
import { sumOf } from '../../../core/numbers.ts';
import type { Market, Window } from '../../../core/settlement/market.ts';
import { matchWindow } from '../../../core/settlement/match.ts';
import { embedIsing, majorityVote, toIsing, torqueCompensation } from '../../dwave/embedding/chains.ts';
import { type Chains, embedClique, largestClique } from '../../dwave/embedding/clique.ts';
import type { Chip } from '../../dwave/embedding/lattice.ts';
import { encodeBqmFile } from '../../dwave/encoding/bqm-file.ts';
import { decodeQpAnswer, encodeQp, type QpData } from '../../dwave/encoding/qp.ts';
import { decodeSampleSet, type Sample } from '../../dwave/encoding/sample-set.ts';
import { DwaveError } from '../../dwave/errors.ts';
import type { RemoteMatching } from '../../dwave/remote-solver.ts';

function score(problem: ProblemData, samples: Sample[], solverSeconds: number): RemoteMatching {
  const pairs = allowedPairs(problem);
  const distinct = Map.groupBy(samples, ({ ones }) => ones.join());
  const scored = [...distinct.values()]
    .map((same) => ({
      ...matchingOf(
        problem,
        same[0].ones.map((variable) => pairs[variable]),
      ),
      count: sumOf(same, ({ count }) => count),
    }))
    .sort((a, b) => a.objective - b.objective);
  const reads = sumOf(scored, ({ count }) => count);
  return {
    pairs: scored[0].pairs,
    objective: scored[0].objective,
    samples: scored.map(({ objective, count }) => ({ objective, count })),
    meanObjective: sumOf(scored, ({ objective, count }) => objective * count) / reads,
    solverSeconds,
  };
}

// None of these tasks sees the token or the network.

export function findLargestClique({ chip }: { chip: Chip }): Chains {
  return largestClique(chip);
}

export function findChains({
  chip,
  variables,
  largest,
}: {
  chip: Chip;
  variables: number;
  largest: Chains;
}): Chains {
  return embedClique(chip, variables, largest);
}

export function encodeForQpu(input: {
  problem: ProblemData;
  chip: Chip;
  chains: Chains;
  chainStrengthFactor: number;
}): QpData {
  const ising = toIsing(buildQubo(input.problem));
  const strength = input.chainStrengthFactor * torqueCompensation(ising);
  return encodeQp(input.chip, embedIsing(ising, input.chip, input.chains, strength));
}

export function scoreQpuAnswer({
  problem,
  chains,
  answer,
}: {
  problem: ProblemData;
  chains: Chains;
  answer: unknown;
}): RemoteMatching {
  const { qubits, rows, solverSeconds } = decodeQpAnswer(answer);
  const columnOf = new Map(qubits.map((qubit, column) => [qubit, column]));
  const columns = chains.map((chain) => chain.map((qubit) => columnOf.get(qubit) ?? -1));
  if (columns.flat().includes(-1))
    throw new DwaveError('protocol', 'The answer leaves out qubits that were sent.');
  const samples = rows.map(({ spins, count }) => ({ ...majorityVote(spins, columns), count }));
  const broken = sumOf(samples, ({ brokenChains, count }) => brokenChains * count);
  const reads = sumOf(samples, ({ count }) => count);
  return { ...score(problem, samples, solverSeconds), brokenChainShare: broken / (reads * chains.length) };
}

export function encodeForHybrid({ problem }: { problem: ProblemData }): { file: Uint8Array; digest: string } {
  const file = encodeBqmFile(buildQubo(problem));
  return { file, digest: createHash('sha256').update(file).digest('hex') };
}

export function scoreHybridAnswer({
  problem,
  variables,
  answer,
}: {
  problem: ProblemData;
  variables: number;
  answer: unknown;
}): RemoteMatching {
  const { samples, solverSeconds } = decodeSampleSet(answer, variables);
  return score(problem, samples, solverSeconds);
}

/** The yardstick for a window of one interval: what a settlement would find on this computer. */
export async function matchLocally(input: {
  market: Market;
  window: Window;
  rho: number;
}): Promise<{ objective: number; seconds: number }> {
  const startMs = performance.now();
  const { objective } = await matchWindow(input.market, input.window, input.rho);
  return { objective: objective[0], seconds: (performance.now() - startMs) / 1000 };
}
