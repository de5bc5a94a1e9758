// Lets the Python checks call our code: one JSON request on each line in, one reply on each line out.
import { createInterface } from 'node:readline';
import { poseInstance } from '../../../src/core/benchmark/instance.ts';
import { buildQubo } from '../../../src/core/matching/qubo.ts';
import {
  environmentSettings,
  fileSettings,
  mergeSettings,
} from '../../../src/main/dwave/account/ocean-config.ts';
import {
  embedIsing,
  majorityVote,
  toIsing,
  torqueCompensation,
} from '../../../src/main/dwave/embedding/chains.ts';
import { embedClique, largestClique } from '../../../src/main/dwave/embedding/clique.ts';
import { encodeBqmFile } from '../../../src/main/dwave/encoding/bqm-file.ts';
import { decodeQpAnswer, encodeQp } from '../../../src/main/dwave/encoding/qp.ts';
import { decodeSampleSet } from '../../../src/main/dwave/encoding/sample-set.ts';
import { chooseSolver } from '../../../src/main/dwave/leap/catalogue.ts';
import { qpuPropertiesSchema } from '../../../src/main/dwave/leap/replies.ts';
import { accessSeconds } from '../../../src/main/dwave/qpu.ts';
import { Dwave } from '../../../src/main/dwave/service.ts';
import { publishedInstance } from '../../../src/main/formats/instances.ts';
import { WorkerPool } from '../../../src/main/jobs/pool.ts';
import { makeChip } from '../../support/dwave/solvers.ts';
import { startStandIn } from '../../support/dwave/stand-in.ts';

const leap = await startStandIn();
const pool = new WorkerPool({ size: 1 });
const dense = ({ offset, linear, quadratic }) => ({
  offset,
  linear: Float64Array.from(linear),
  quadratic: Float64Array.from(quadratic),
});
const problemOf = (family) => poseInstance(publishedInstance(family, 0)).problem;

const calls = {
  makeChip,
  decodeQpAnswer,
  decodeSampleSet,
  qubo: (family) => buildQubo(problemOf(family)),
  bqmFile: (qubo) => Buffer.from(encodeBqmFile(dense(qubo))).toString('base64'),
  ising: (qubo) => ({ ...toIsing(dense(qubo)), strength: torqueCompensation(toIsing(dense(qubo))) }),
  qp: (qubo, chip, chains, strength) =>
    encodeQp(chip, embedIsing(toIsing(dense(qubo)), chip, chains, strength)),
  vote: (rows, chains) => rows.map((spins) => majorityVote(spins, chains)),
  embed(chip, sizes) {
    const largest = largestClique(chip);
    return [largest, ...sizes.map((size) => embedClique(chip, size, largest))];
  },
  accessSeconds: (properties, ...job) => accessSeconds(qpuPropertiesSchema.parse(properties), ...job),
  chooseSolver: (solvers, kind) => chooseSolver(solvers, kind, {}).identity.name,
  settings: (environment) => mergeSettings(fileSettings(environment), environmentSettings(environment)),
  standIn: () => leap.environment,
  steer: (changes) => Object.assign(leap, changes).jobs.map(({ status }) => status),
  async ourTraffic(kind) {
    const remote = await new Dwave({ pool, environment: leap.environment }).open(kind);
    await remote.solve(problemOf('case9'), { parameters: { reads: 5 } });
    const [job] = JSON.parse(String(leap.submissions().at(-1)?.body));
    const combine = leap.requests.findLast(({ path }) => path.endsWith('combine'));
    return { job, status: leap.jobs.at(-1), combine: combine && JSON.parse(String(combine.body)) };
  },
};

for await (const line of createInterface({ input: process.stdin })) {
  const [name, ...args] = JSON.parse(line);
  const reply = await calls[name](...args);
  console.log(JSON.stringify(reply, (_, value) => (ArrayBuffer.isView(value) ? [...value] : value)));
}
pool.close();
await leap.close();
