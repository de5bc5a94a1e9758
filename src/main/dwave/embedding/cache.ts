import { join } from 'node:path';
import { z } from 'zod';
import { fingerprint, keep, readKept } from '../local-files.ts';
import type { Compute } from '../work.ts';
import type { Chains } from './clique.ts';
import type { Chip } from './lattice.ts';
import { isCliqueEmbedding } from './verify.ts';

const chainsSchema = z.array(z.array(z.number()));

/** One chip's embeddings. They are filed under the working graph itself, so a withdrawn qubit retires them. */
export class EmbeddingCache {
  private readonly chip: Chip;
  private readonly folder: string;
  private readonly compute: Compute;
  private readonly known = new Map<string, Chains>();

  constructor(chip: Chip, folder: string, compute: Compute) {
    this.chip = chip;
    this.folder = join(folder, 'embeddings', fingerprint(chip));
    this.compute = compute;
  }

  largest(signal?: AbortSignal): Promise<Chains> {
    return this.lookUp(undefined, () => this.compute('largestClique', { chip: this.chip }, signal));
  }

  forVariables(variables: number, signal?: AbortSignal): Promise<Chains> {
    return this.lookUp(variables, async () =>
      this.compute(
        'embedClique',
        { chip: this.chip, variables, largest: await this.largest(signal) },
        signal,
      ),
    );
  }

  private async lookUp(variables: number | undefined, find: () => Promise<Chains>): Promise<Chains> {
    const file = join(this.folder, `${variables ?? 'largest'}.json`);
    const isSound = (chains: Chains): boolean =>
      chains.length === (variables ?? chains.length) && isCliqueEmbedding(this.chip, chains);
    let chains = this.known.get(file) ?? readKept(file, chainsSchema.min(1).refine(isSound));
    if (!chains) {
      chains = await find();
      if (!isSound(chains)) throw new Error('The embedding does not fit the chip’s working graph.');
      keep(file, chains);
    }
    this.known.set(file, chains);
    return chains;
  }
}
