import type { Chains } from './clique.ts';
import type { Chip } from './lattice.ts';

/** Whether the chains are disjoint, each connected, and all coupled to each other, on working qubits only. */
export function isCliqueEmbedding(chip: Chip, chains: Chains): boolean {
  const working = new Set(chip.qubits);
  const owners = chainOwners(chains);
  const qubits = chains.flat();
  if (owners.size < qubits.length || !qubits.every((qubit) => working.has(qubit))) return false;

  const touching = new Set<number>();
  const links = new Map(qubits.map((qubit): [number, number[]] => [qubit, []]));
  for (const [a, b] of chip.couplers) {
    const [first, second] = [owners.get(a), owners.get(b)];
    if (first === undefined || second === undefined) continue;
    if (first === second) {
      links.get(a)?.push(b);
      links.get(b)?.push(a);
    } else touching.add(Math.min(first, second) * chains.length + Math.max(first, second));
  }
  const isConnected = (chain: number[]): boolean => {
    const reached = new Set([chain[0]]);
    for (const qubit of reached) for (const next of links.get(qubit) ?? []) reached.add(next);
    return reached.size === chain.length;
  };
  return touching.size === (chains.length * (chains.length - 1)) / 2 && chains.every(isConnected);
}

/** Per qubit in use, the variable that it stands for. */
export function chainOwners(chains: Chains): Map<number, number> {
  return new Map(chains.flatMap((chain, variable) => chain.map((qubit) => [qubit, variable] as const)));
}
