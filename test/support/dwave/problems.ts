import { annealSpins, searchQubo, tightClusters } from './samplers.ts';
import type { HybridSolver, QpuSolver } from './solvers.ts';

export class Refusal extends Error {
  readonly code: number;

  constructor(code: number, message: string) {
    super(message);
    this.code = code;
  }
}

export function demand(condition: unknown, message: string, code = 400): asserts condition {
  if (!condition) throw new Refusal(code, message);
}

/** A problem that was accepted: what it costs, and how to get its answer. */
export interface Accepted {
  chargeUs: number;
  solve(random: () => number): object;
}

type Params = Record<string, unknown>;

const within = (value: unknown, [low, high]: number[]) =>
  typeof value === 'number' && value >= low && value <= high;
const doubles = (text: unknown) => {
  const bytes = Uint8Array.from(Buffer.from(String(text), 'base64'));
  demand(bytes.length % 8 === 0, 'Problem data is not a list of doubles');
  return [...new Float64Array(bytes.buffer)];
};
const base64 = ({ buffer }: Float64Array | Int32Array | Uint8Array) => Buffer.from(buffer).toString('base64');

export function acceptIsing({ properties }: QpuSolver, data: Params, params: Params): Accepted {
  demand(data.format === 'qp', 'Unsupported problem format');
  const lin = doubles(data.lin);
  demand(lin.length === properties.qubits.length, 'lin must have one value for each working qubit');
  const active = properties.qubits.filter((_, index) => !Number.isNaN(lin[index]));
  const biases = lin.filter((bias) => !Number.isNaN(bias));
  const column = new Map(active.map((qubit, index) => [qubit, index]));
  const couplers = properties.couplers
    .map((ends) => ends.map((qubit) => column.get(qubit) ?? -1))
    .filter((ends) => !ends.includes(-1));
  const quad = doubles(data.quad);
  demand(quad.length === couplers.length, 'quad must have one value for each active coupler');
  demand([...biases, ...quad].every(Number.isFinite), 'Biases must be finite');

  const { num_reads: reads = 1, annealing_time: annealUs = 20, auto_scale: autoScale = true } = params;
  demand(Number.isInteger(reads) && within(reads, properties.num_reads_range), 'num_reads is out of range');
  demand(within(annealUs, properties.annealing_time_range), 'annealing_time is out of range');
  const runUs = Number(reads) * (Number(annealUs) + 100) + 1000;
  demand(within(runUs, properties.problem_run_duration_range), 'The upper limit on run duration is exceeded');
  const excess = (values: number[], [low, high]: number[]) =>
    values.reduce((most, value) => Math.max(most, value / low, value / high), 0);
  const scale = Math.max(excess(biases, properties.h_range), excess(quad, properties.extended_j_range));
  demand(autoScale || scale <= 1, 'A bias is out of range');
  const divisor = (autoScale && scale) || 1;
  const chargeUs = 14000 + runUs + 20 * Number(reads);

  const solve = (random: () => number) => {
    const links = active.map(() => ({ to: [] as number[], strengths: [] as number[] }));
    couplers.forEach((ends, index) =>
      ends.forEach((end, side) => {
        links[end].to.push(ends[1 - side]);
        links[end].strengths.push(quad[index] / divisor);
      }),
    );
    const scaled = biases.map((bias) => bias / divisor);
    const clusters = tightClusters(links);
    const draws = Array.from({ length: Number(reads) }, () => annealSpins(scaled, links, clusters, random));
    const raw = params.answer_mode === 'raw';
    const rows = [...Map.groupBy(draws, (spins, read) => (raw ? read : spins.join())).values()].map(
      (same) => {
        const [spins] = same;
        const linear = biases.reduce((sum, bias, i) => sum + bias * spins[i], 0);
        const energy = couplers.reduce(
          (sum, [i, j], index) => sum + quad[index] * spins[i] * spins[j],
          linear,
        );
        const bits = [...spins].map((spin) => (spin > 0 ? '1' : '0')).join('');
        const bytes = (bits.match(/.{1,8}/g) ?? []).map((byte) => parseInt(byte.padEnd(8, '0'), 2));
        return { bytes, energy, count: same.length };
      },
    );
    if (!raw) rows.sort((a, b) => a.energy - b.energy);
    return {
      format: 'qp',
      num_variables: properties.num_qubits,
      active_variables: base64(Int32Array.from(active)),
      energies: base64(Float64Array.from(rows, (row) => row.energy)),
      num_occurrences: base64(Int32Array.from(rows, (row) => row.count)),
      solutions: base64(Uint8Array.from(rows.flatMap((row) => row.bytes))),
      timing: { qpu_access_time: chargeUs },
    };
  };
  return { chargeUs, solve };
}

function readBqmFile(file: Buffer) {
  demand(file.toString('latin1', 0, 10) === 'DIMODBQM\x02\x00', 'Not a BQM file of version 2.0');
  const start = 14 + file.readUInt32LE(10);
  demand(start % 64 === 0, 'The header is not padded');
  const header = JSON.parse(file.toString('latin1', 14, start));
  demand(
    header.dtype === 'float64' && header.vartype === 'BINARY' && !header.variables,
    'Not supported by the stand-in',
  );
  const [count, couplings] = header.shape as number[];
  demand(file.length === start + 8 + 12 * (count + 2 * couplings), 'The file does not match its shape');
  const record = (index: number) => [
    file.readInt32LE(start + 8 + 12 * index),
    file.readDoubleLE(start + 12 + 12 * index),
  ];
  const linear = Array.from({ length: count }, (_, i) => record(i)[1]);
  const rows = linear.map((_, i) => {
    const row = new Float64Array(count);
    let previous = -1;
    for (let at = record(i)[0]; at < (i + 1 < count ? record(i + 1)[0] : 2 * couplings); at++) {
      const [j, bias] = record(count + at);
      demand(j > previous && j < count && j !== i, 'Neighbours are out of order');
      row[j] = bias;
      previous = j;
    }
    return row;
  });
  demand(
    rows.every((row, i) => row.every((bias, j) => bias === rows[j][i])),
    'Couplings are not symmetric',
  );
  return { offset: file.readDoubleLE(start), linear, rows };
}

export function acceptBqm({ properties }: HybridSolver, file: Buffer, params: Params): Accepted {
  const { offset, linear, rows } = readBqmFile(file);
  const count = linear.length;
  const least = properties.minimum_time_limit[0][1];
  const seconds = params.time_limit ?? least;
  demand(
    within(seconds, [least, 3600 * properties.maximum_time_limit_hrs]),
    `time_limit must be at least ${least}`,
  );
  demand(count <= properties.maximum_number_of_variables, 'Too many variables');
  const runUs = 1e6 * Number(seconds);

  const solve = (random: () => number) => {
    const { ones, energy } = searchQubo(linear, rows, Math.min(3000 + count ** 3 / 90, 210_000), random);
    // Columns are in reverse, since a client may not take their order for granted.
    const labels = linear.map((_, column) => count - 1 - column);
    const words = new Uint32Array(Math.ceil(count / 32));
    for (const variable of ones) words[labels.indexOf(variable) >> 5] += 2 ** (labels.indexOf(variable) % 32);
    const array = (data: unknown[], type: string, shape: number[]) => ({
      type: 'array',
      data,
      data_type: type,
      shape,
      use_bytes: false,
    });
    const data = {
      type: 'SampleSet',
      version: { sampleset_schema: '3.2.0' },
      num_variables: count,
      num_rows: 1,
      sample_data: array([[...words]], 'uint32', [1, words.length]),
      sample_type: 'int8',
      sample_packed: true,
      vectors: {
        energy: array([offset + energy], 'float64', [1]),
        num_occurrences: array([1], 'int64', [1]),
      },
      variable_labels: labels,
      variable_type: 'BINARY',
      info: { run_time: runUs, charge_time: runUs, qpu_access_time: 0 },
    };
    return { format: 'bq', data };
  };
  return { chargeUs: runUs / properties.quota_conversion_rate, solve };
}
