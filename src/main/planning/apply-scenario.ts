import { changeReadings } from '../../core/planning/scenario/readings.ts';
import type { SettlementSource } from '../../core/settlement/source.ts';
import type { Inputs } from '../store/documents.ts';
import { recipePart } from './scenario-parts.ts';

/** `source` with the readings that a scenario's inputs add or scale. They are worked out, never stored. */
export function applyScenario(inputs: Inputs, source: SettlementSource): SettlementSource {
  return changeReadings(source, inputs.get(recipePart)?.changes ?? []);
}
