import { sum, sumOf } from '../../../core/numbers.ts';
import type { Coefficients } from '../encoding/bqm-file.ts';
import type { Chains } from './clique.ts';
import type { Chip } from './lattice.ts';
import { chainOwners } from './verify.ts';

/** An Ising problem on the qubits of a chip. */
export interface PhysicalProblem {
  /** Has an entry for each qubit in use, and for no other. */
  biases: Map<number, number>;
  /** For a working coupler between two qubits in use. */
  coupling(a: number, b: number): number;
}

/** The same energies in spins `s = 2x - 1`. */
export function toIsing({ offset, linear, quadratic }: Coefficients): Coefficients {
  const count = linear.length;
  const ising = { offset, linear: new Float64Array(count), quadratic: quadratic.map((bias) => bias / 4) };
  for (let i = 0; i < count; i++) {
    const pull = sum(ising.quadratic.subarray(i * count, (i + 1) * count));
    ising.linear[i] = linear[i] / 2 + pull;
    ising.offset += linear[i] / 2 + pull / 2;
  }
  return ising;
}

const TORQUE_PREFACTOR = 1.414;

/**
 * Uniform torque compensation: the prefactor times the root mean square coupling times the root of the mean
 * degree. The number of couplings cancels out of that product.
 */
export function torqueCompensation({ linear, quadratic }: Coefficients): number {
  const squares = sumOf(quadratic, (bias) => bias * bias);
  // With no couplings nothing pulls a chain apart, and any strength will do.
  return squares === 0 ? 1 : TORQUE_PREFACTOR * Math.sqrt(squares / linear.length);
}

/** Spreads each bias evenly over its chain, and each coupling over all couplers between two chains. */
export function embedIsing(
  ising: Coefficients,
  chip: Chip,
  chains: Chains,
  chainStrength: number,
): PhysicalProblem {
  const count = chains.length;
  const owners = chainOwners(chains);
  const couplersBetween = new Uint16Array(count * count);
  for (const [a, b] of chip.couplers) {
    const [i, j] = [owners.get(a), owners.get(b)];
    if (i === undefined || j === undefined) continue;
    couplersBetween[i * count + j]++;
    couplersBetween[j * count + i]++;
  }
  return {
    biases: new Map([...owners].map(([qubit, i]) => [qubit, ising.linear[i] / chains[i].length])),
    coupling(a, b) {
      const [i, j] = [owners.get(a), owners.get(b)];
      if (i === undefined || j === undefined) return 0;
      return i === j ? -chainStrength : ising.quadratic[i * count + j] / couplersBetween[i * count + j];
    },
  };
}

/** Reads variables off a row of spins; `chains` holds columns of that row. A tie counts as 1, as in Ocean. */
export function majorityVote(spins: Int8Array, chains: Chains): { ones: number[]; brokenChains: number } {
  const ones: number[] = [];
  let brokenChains = 0;
  chains.forEach((chain, variable) => {
    const votes = sumOf(chain, (column) => spins[column]);
    if (votes >= 0) ones.push(variable);
    if (Math.abs(votes) < chain.length) brokenChains++;
  });
  return { ones, brokenChains };
}
