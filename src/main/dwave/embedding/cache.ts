import { join } from 'node:path';
import { z } from 'zod';
import { fingerprint, keep, readKept } from '../local-files.ts';
import type { WorkerPool } from '../../jobs/pool.ts';
import type { Chains } from './clique.ts';
import type { Chip } from './lattice.ts';
import { isCliqueEmbedding } from './verify.ts';

const chainsSchema = z.array(z.array(z.number()));

/** One chip's embeddings. They are filed under the working graph itself, so a withdrawn qubit retires them. */
export class EmbeddingCache {
  readonly #chip: Chip;
  readonly #folder: string;
  readonly #pool: WorkerPool;
  readonly #known = new Map<string, Chains>();

  constructor(chip: Chip, folder: string, pool: WorkerPool) {
    this.#chip = chip;
    this.#folder = join(folder, 'embeddings', fingerprint(chip));
    this.#pool = pool;
  }

  largest(signal?: AbortSignal): Promise<Chains> {
    return this.#lookUp(undefined, () =>
      this.#pool.run('dwave.findLargestClique', { chip: this.#chip }, { signal }),
    );
  }

  forVariables(variables: number, signal?: AbortSignal): Promise<Chains> {
    return this.#lookUp(variables, async () =>
      this.#pool.run(
        'dwave.findChains',
        { chip: this.#chip, variables, largest: await this.largest(signal) },
        { signal },
      ),
    );
  }

  async #lookUp(variables: number | undefined, find: () => Promise<Chains>): Promise<Chains> {
    const file = join(this.#folder, `${variables ?? 'largest'}.json`);
    const isSound = (chains: Chains): boolean =>
      chains.length === (variables ?? chains.length) && isCliqueEmbedding(this.#chip, chains);
    let chains = this.#known.get(file) ?? readKept(file, chainsSchema.min(1).refine(isSound));
    if (!chains) {
      chains = await find();
      if (!isSound(chains)) throw new Error('The embedding does not fit the chip’s working graph.');
      // A cache that cannot be written only costs time.
      await keep(file, chains).catch(() => {});
    }
    this.#known.set(file, chains);
    return chains;
  }
}
