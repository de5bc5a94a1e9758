// The stand-in shares no code with the client. Its graphs come from the published coupler rules, not from fragments.
import { seededRandom } from '../../../src/core/random.ts';

type Edge = [number, number];
const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);

function* combinations(...counts: number[]): Generator<number[]> {
  if (counts.length === 0) yield [];
  else
    for (const rest of combinations(...counts.slice(1)))
      for (const first of upTo(counts[0])) yield [first, ...rest];
}

function pegasusEdges(m: number) {
  const label = (u: number, w: number, k: number, z: number) => ((u * m + w) * 12 + k) * (m - 1) + z;
  const shift = (u: number, k: number) => (u === 0 ? [2, 10, 6] : [6, 2, 10])[Math.floor(k / 4)];
  const edges: Edge[] = [];
  for (const [w, k, z, across] of combinations(m, 12, m - 1, 12)) {
    const otherZ = w - Number(k < shift(1, across));
    const otherW = z + Number(across < shift(0, k));
    if (otherZ >= 0 && otherZ < m - 1) edges.push([label(0, w, k, z), label(1, otherW, across, otherZ)]);
  }
  const fabric = new Set(edges.flat());
  for (const [u, w, k, z] of combinations(2, m, 12, m - 1)) {
    if (!fabric.has(label(u, w, k, z))) continue;
    if (z > 0) edges.push([label(u, w, k, z - 1), label(u, w, k, z)]);
    if (k % 2 === 1) edges.push([label(u, w, k - 1, z), label(u, w, k, z)]);
  }
  return edges;
}

function zephyrEdges(m: number, t: number) {
  const label = (u: number, w: number, k: number, j: number, z: number) =>
    (((u * (2 * m + 1) + w) * t + k) * 2 + j) * m + z;
  const edges: Edge[] = [];
  for (const [u, w, k, z] of combinations(2, 2 * m + 1, t, m)) {
    edges.push([label(u, w, k, 0, z), label(u, w, k, 1, z)]);
    if (z === 0) continue;
    edges.push([label(u, w, k, 0, z), label(u, w, k, 1, z - 1)]);
    for (const j of [0, 1]) edges.push([label(u, w, k, j, z - 1), label(u, w, k, j, z)]);
  }
  for (const [w, z, h, k, i, j, a, b] of combinations(m, m, t, t, 2, 2, 2, 2)) {
    edges.push([
      label(0, 2 * w + 1 + a * (2 * i - 1), k, j, z),
      label(1, 2 * z + 1 + b * (2 * j - 1), h, i, w),
    ]);
  }
  return edges;
}

/** A chip with the given shares of its qubits and couplers dead. Couplers are in no helpful order. */
export function makeChip(
  type: 'pegasus' | 'zephyr',
  m: number,
  { deadQubits = 0, deadCouplers = 0, seed = 1 } = {},
) {
  const random = seededRandom(seed);
  const edges = type === 'pegasus' ? pegasusEdges(m) : zephyrEdges(m, 4);
  const qubits = [...new Set(edges.flat())].sort((a, b) => a - b).filter(() => random() >= deadQubits);
  const working = new Set(qubits);
  const couplers = edges.filter(([a, b]) => working.has(a) && working.has(b) && random() >= deadCouplers);
  const topology = type === 'pegasus' ? { type, shape: [m] as [number] } : { type, shape: [m, 4] as Edge };
  return { topology, qubits, couplers };
}

export function qpuSolver(name: string, chip: ReturnType<typeof makeChip>, graphId = '01abcdef') {
  return {
    identity: { name, version: { graph_id: graphId } },
    status: 'ONLINE',
    description: `A simulated ${chip.topology.type} annealer`,
    avg_load: 0,
    properties: {
      ...chip,
      category: 'qpu',
      num_qubits: Math.max(...chip.qubits) + 1,
      supported_problem_types: ['ising'],
      h_range: [-4, 4],
      j_range: [-1, 1],
      extended_j_range: [-2, 1],
      num_reads_range: [1, 10000],
      annealing_time_range: [0.5, 2000],
      problem_run_duration_range: [0, 1e6],
      quota_conversion_rate: 1,
      parameters: { num_reads: '', annealing_time: '', auto_scale: '', answer_mode: '' },
      problem_timing_data: {
        version: '1.0.0',
        typical_programming_time: 14000,
        default_programming_thermalization: 1000,
        default_annealing_time: 20,
        default_readout_thermalization: 0,
        qpu_delay_time_per_sample: 20,
        readout_time_model: 'pwl_linear',
        readout_time_model_parameters: [1, 6000, 100, 100],
      },
    },
  };
}

export function hybridSolver(name: string, version = '2.2') {
  return {
    identity: { name },
    status: 'ONLINE',
    description: 'A simulated hybrid solver',
    avg_load: 0,
    properties: {
      category: 'hybrid',
      version,
      supported_problem_types: ['bqm'],
      minimum_time_limit: [
        [1, 3],
        [1024, 3],
        [4096, 10],
      ],
      maximum_time_limit_hrs: 24,
      maximum_number_of_variables: 1e6,
      maximum_number_of_biases: 2e8,
      quota_conversion_rate: 20,
      parameters: { time_limit: '' },
    },
  };
}

export type QpuSolver = ReturnType<typeof qpuSolver>;
export type HybridSolver = ReturnType<typeof hybridSolver>;
export type Solver = QpuSolver | HybridSolver;

export function defaultSolvers(): Solver[] {
  const defects = { deadQubits: 0.01, deadCouplers: 0.002 };
  return [
    qpuSolver('Standin_pegasus', makeChip('pegasus', 6, defects)),
    qpuSolver('Standin_zephyr', makeChip('zephyr', 8, defects)),
    hybridSolver('standin_hybrid_bqm'),
  ];
}
