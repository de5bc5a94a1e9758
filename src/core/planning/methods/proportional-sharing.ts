export interface Flow {
  from: number;
  to: number;
  /** Positive. */
  kwh: number;
}

/** The nodes, each after all that feed it. Flow that runs in a circle carries nobody's energy, and is taken off. */
function upstreamFirst(inflows: Flow[][]): number[] {
  const order: number[] = [];
  const done = new Uint8Array(inflows.length);
  const onPath = new Uint8Array(inflows.length);
  for (let start = 0; start < inflows.length; start++) {
    const path: Flow[] = [];
    for (let node = start; !done[start];) {
      onPath[node] = 1;
      const inflow = inflows[node].find(({ from, kwh }) => kwh > 0 && !done[from]);
      if (!inflow) {
        done[node] = 1;
        order.push(node);
        node = path.pop()?.to ?? start;
        continue;
      }
      path.push(inflow);
      node = inflow.from;
      if (!onPath[node]) continue;
      // Only a negative reactance can drive such a circle.
      const circle = path.splice(path.findIndex(({ to }) => to === inflow.from));
      const circlingKwh = Math.min(...circle.map(({ kwh }) => kwh));
      for (const flow of circle) {
        flow.kwh -= circlingKwh;
        onPath[flow.to] = 0;
      }
    }
  }
  return order;
}

/**
 * Bialek's proportional sharing: all that enters a node mixes, and all that leaves it has that mix. Returns, for
 * each node that power reaches, the part of it that comes from each source.
 */
export function traceMixes(
  nodeCount: number,
  flows: Flow[],
  sources: { node: number; kwh: number }[],
): (Float64Array | undefined)[] {
  const inflows = Array.from({ length: nodeCount }, (): Flow[] => []);
  for (const flow of flows) inflows[flow.to].push({ ...flow });
  const mixes = new Array<Float64Array | undefined>(nodeCount);
  sources.forEach(
    ({ node, kwh }, source) => ((mixes[node] ??= new Float64Array(sources.length))[source] = kwh),
  );

  for (const node of upstreamFirst(inflows)) {
    if (!mixes[node] && inflows[node].length <= 1) {
      mixes[node] = inflows[node].length === 1 ? mixes[inflows[node][0].from] : undefined;
      continue;
    }
    const mix = mixes[node] ?? new Float64Array(sources.length);
    for (const { from, kwh } of inflows[node]) {
      const upstream = mixes[from];
      if (upstream) for (let source = 0; source < mix.length; source++) mix[source] += kwh * upstream[source];
    }
    let totalKwh = 0;
    for (let source = 0; source < mix.length; source++) totalKwh += mix[source];
    for (let source = 0; source < mix.length; source++) mix[source] /= totalKwh;
    mixes[node] = totalKwh > 0 ? mix : undefined;
  }
  return mixes;
}
