type Random = () => number;

type Links = { to: number[]; strengths: number[] }[];

/** The groups of qubits that the strongest ferromagnetic couplers join. */
export function tightClusters(links: Links) {
  const strongest = links.reduce((least, { strengths }) => Math.min(least, ...strengths), 0);
  const unseen = new Set(links.keys());
  const clusters: number[][] = [];
  for (const first of unseen) {
    const cluster = new Set([first]);
    for (const i of cluster) {
      unseen.delete(i);
      links[i].to.forEach(
        (j, link) => strongest < 0 && links[i].strengths[link] === strongest && cluster.add(j),
      );
    }
    if (cluster.size > 1) clusters.push([...cluster]);
  }
  return clusters;
}

/** One read of simulated annealing on the physical qubits, which flip singly and, in place of tunnelling, in clusters. */
export function annealSpins(biases: number[], links: Links, clusters: number[][], random: Random) {
  const SWEEPS = 50;
  const [HOT, COLD] = [0.5, 40];
  const spins = Int8Array.from(biases, () => (random() < 0.5 ? 1 : -1));
  const fields = Float64Array.from(biases, (bias, i) =>
    links[i].to.reduce((sum, j, link) => sum + links[i].strengths[link] * spins[j], bias),
  );
  const flip = (i: number) => {
    const { to, strengths } = links[i];
    spins[i] = -spins[i];
    for (let link = 0; link < to.length; link++) fields[to[link]] += 2 * spins[i] * strengths[link];
    return 2 * spins[i] * fields[i];
  };
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const beta = HOT * (COLD / HOT) ** (sweep / (SWEEPS - 1));
    const accepts = (rise: number) => rise <= 0 || (beta * rise < 12 && random() < Math.exp(-beta * rise));
    for (let i = 0; i < spins.length; i++) if (accepts(-2 * spins[i] * fields[i])) flip(i);
    for (const cluster of clusters) {
      let rise = 0;
      for (const i of cluster) rise += flip(i);
      if (!accepts(rise)) cluster.forEach(flip);
    }
  }
  return spins;
}

/**
 * Minimises any QUBO by clearing a few variables and setting others greedily, under simulated annealing.
 * `rows` is the symmetric matrix of couplings. Gives the variables that are 1, and their energy.
 */
export function searchQubo(linear: number[], rows: Float64Array[], steps: number, random: Random) {
  const STEPS_PER_COOLING = 30_000;
  const count = linear.length;
  const pick = (below: number) => Math.floor(random() * below);
  // What setting each variable would add to the energy.
  let state = { ones: [] as number[], energy: 0, fields: Float64Array.from(linear) };
  let spare = new Float64Array(count);
  const isSet = new Uint8Array(count);
  let best = { ones: [] as number[], energy: 0 };
  const scale = linear.reduce((sum, bias, i) => sum + Math.abs(bias) + Math.max(...rows[i]), 0) / count;

  for (let step = 0; step < steps; step++) {
    const ones = [...state.ones];
    const fields = spare;
    let { energy } = state;
    fields.set(state.fields);
    isSet.fill(0);
    for (const i of ones) isSet[i] = 1;
    const flip = (i: number, sign: number) => {
      const row = rows[i];
      energy += sign * fields[i];
      for (let j = 0; j < count; j++) fields[j] += sign * row[j];
      isSet[i] = Number(sign > 0);
      if (sign > 0) ones.push(i);
      else ones.splice(ones.indexOf(i), 1);
    };
    const lowestField = (skipChance: number) => {
      let lowest = -1;
      let field = 0;
      for (let i = 0; i < count; i++) {
        if (fields[i] < field && !isSet[i] && random() >= skipChance) [lowest, field] = [i, fields[i]];
      }
      return lowest;
    };
    for (let cleared = pick(4); cleared >= 0 && ones.length > 0; cleared--) flip(ones[pick(ones.length)], -1);
    for (let next = lowestField(0.85); next >= 0; next = lowestField(0.1)) flip(next, 1);

    const cooled = (step % STEPS_PER_COOLING) / STEPS_PER_COOLING;
    const temperature = scale * 0.002 * 0.1 ** cooled;
    if (energy - state.energy > -temperature * Math.log(random())) continue;
    spare = state.fields;
    state = { ones, energy, fields };
    if (energy < best.energy) best = { ones, energy };
  }
  return best;
}
