import type { ProblemData } from '../problem.ts';
import { KERNEL_BASE64 } from './kernel-binary.ts';

type Table = 'demands' | 'gram' | 'fees' | 'allowed' | 'best';

/** What assembly/index.ts exports. */
export interface Kernel extends Record<Table, { value: number }> {
  memory: WebAssembly.Memory;
  layOut(producerCount: number, consumerCount: number): void;
  prepare(alpha: number, seed: number, reach: number): void;
  anneal(sweeps: number, hot: number, cold: number, stiffness: number): number;
}

async function instantiate(): Promise<Kernel> {
  const binary = Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0));
  return (await WebAssembly.instantiate(binary)).instance.exports as unknown as Kernel;
}

let loaded: Promise<Kernel> | undefined;

/** One instance serves the whole process, since a solve never pauses and leaves nothing behind. */
export function loadKernel(): Promise<Kernel> {
  return (loaded ??= instantiate());
}

export function writeProblem(kernel: Kernel, problem: ProblemData): void {
  kernel.layOut(problem.producerCount, problem.consumerCount);
  const numbers = new Float64Array(kernel.memory.buffer);
  numbers.set(problem.demandKwh, kernel.demands.value / 8);
  numbers.set(problem.gram, kernel.gram.value / 8);
  numbers.set(problem.feeCtPerKwh, kernel.fees.value / 8);
  new Uint8Array(kernel.memory.buffer).set(problem.allowed, kernel.allowed.value);
}

export function readBestPairs(kernel: Kernel, { producerCount, consumerCount }: ProblemData): number[] {
  const list = new Uint32Array(kernel.memory.buffer, kernel.best.value);
  const pairs: number[] = [];
  for (let entry = 1; entry <= list[0]; entry++) {
    pairs.push((list[entry] >>> 16) * consumerCount + (list[entry] & 0xffff) - producerCount);
  }
  return pairs.sort((a, b) => a - b);
}
