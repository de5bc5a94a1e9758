import type { SettlementSource } from '../../core/settlement/source.ts';
import type { Inputs } from '../store/documents.ts';

/** `source` with the changes that a scenario's inputs hold. */
export function applyScenario(_inputs: Inputs, source: SettlementSource): SettlementSource {
  return source;
}
