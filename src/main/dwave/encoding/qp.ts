import { z } from 'zod';
import type { PhysicalProblem } from '../embedding/chains.ts';
import type { Chip } from '../embedding/lattice.ts';
import { DwaveError } from '../errors.ts';
import { parseReply } from '../leap/replies.ts';

export interface QpData {
  format: 'qp';
  lin: string;
  quad: string;
}

export interface QubitReads {
  qubits: number[];
  /** Per row, one spin of +1 or -1 for each of `qubits`. */
  rows: { spins: Int8Array; count: number }[];
  solverSeconds: number;
}

/** JavaScript leaves the bits of a NaN open, so they are spelled out. */
const QUIET_NAN = 0x7ff8n << 48n;

function doublesInBase64(values: number[]): string {
  const bytes = Buffer.alloc(8 * values.length);
  values.forEach((value, index) => {
    if (Number.isNaN(value)) bytes.writeBigUInt64LE(QUIET_NAN, 8 * index);
    else bytes.writeDoubleLE(value, 8 * index);
  });
  return bytes.toString('base64');
}

function integersFromBase64(text: string): number[] {
  const bytes = Buffer.from(text, 'base64');
  return Array.from({ length: bytes.length >> 2 }, (_, index) => bytes.readInt32LE(4 * index));
}

export function encodeQp(chip: Chip, { biases, coupling }: PhysicalProblem): QpData {
  const active = chip.couplers.filter(([a, b]) => biases.has(a) && biases.has(b));
  return {
    format: 'qp',
    lin: doublesInBase64(chip.qubits.map((qubit) => biases.get(qubit) ?? NaN)),
    // Adding 0 turns -0 into the 0 that Ocean sends.
    quad: doublesInBase64(active.map(([a, b]) => coupling(a, b) + 0)),
  };
}

const answerSchema = z.object({
  format: z.literal('qp'),
  active_variables: z.string(),
  energies: z.string(),
  solutions: z.string(),
  num_occurrences: z.string().optional(),
  timing: z.object({ qpu_access_time: z.number().optional() }).optional(),
});

export function decodeQpAnswer(reply: unknown): QubitReads {
  const answer = parseReply(answerSchema, reply);
  const qubits = integersFromBase64(answer.active_variables);
  const rowCount = Buffer.from(answer.energies, 'base64').length / 8;
  const rowBytes = Math.ceil(qubits.length / 8);
  const bits = Buffer.from(answer.solutions, 'base64');
  const counts = answer.num_occurrences
    ? integersFromBase64(answer.num_occurrences)
    : Array.from({ length: rowCount }, () => 1);
  if (rowCount === 0 || counts.length !== rowCount || bits.length !== rowCount * rowBytes) {
    throw new DwaveError('protocol', 'The parts of the answer differ in length.');
  }
  const rows = counts.map((count, row) => ({
    // The most significant bit comes first.
    spins: Int8Array.from(qubits, (_, i) => (bits[row * rowBytes + (i >> 3)] & (0x80 >> (i & 7)) ? 1 : -1)),
    count,
  }));
  return { qubits, rows, solverSeconds: (answer.timing?.qpu_access_time ?? 0) / 1e6 };
}
