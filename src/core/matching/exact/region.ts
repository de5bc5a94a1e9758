import type { Model } from './model.ts';

export const FREE = -1;

/** One set of trades that a participant might have. */
export interface Choice {
  ends: number[];
  left: number;
}

/** Where the ascent of a bound stands. Any values give a true bound, as long as `diagonal` is small enough. */
export interface Multipliers {
  /** Per participant: a guess at what it has left, and the objective's slope and share of curvature there. */
  centres: Float64Array;
  slopes: Float64Array;
  diagonal: Float64Array;
  /** Per edge: cost moved from its consumer to its producer. */
  transfers: Float64Array;
}

/** A node of the search tree: a set of matchings. */
export interface Region {
  /** Per edge: 0, 1 or `FREE`. */
  states: Int8Array;
  /** Per participant: all that is still open to it, or `null` while that is too much to list. */
  choices: (Choice[] | null)[];
  multipliers: Multipliers;
  bound: number;
  /** The gap times the number of free edges, when choices were last found too many to list. */
  roomAtLastListing: number;
}

export function wholeRegion({ count, pairs, floor }: Model): Region {
  const zeros = (length: number): Float64Array => new Float64Array(length);
  return {
    states: new Int8Array(pairs.length).fill(FREE),
    choices: new Array(count).fill(null),
    multipliers: {
      centres: zeros(count),
      slopes: zeros(count),
      diagonal: zeros(count),
      transfers: zeros(pairs.length),
    },
    bound: floor,
    roomAtLastListing: Infinity,
  };
}

export function copyOf(region: Region): Region {
  return { ...region, states: region.states.slice(), choices: [...region.choices] };
}

function agreeing(choices: Choice[], ends: number[], states: Int8Array): Choice[] {
  let fixedCount = 0;
  for (const end of ends) if (states[end >> 1] === 1) fixedCount++;
  const kept = choices.filter((choice) => {
    let missing = fixedCount;
    for (const end of choice.ends) {
      if (states[end >> 1] === 0) return false;
      if (states[end >> 1] === 1) missing--;
    }
    return missing === 0;
  });
  return kept.length < choices.length ? kept : choices;
}

/** Drops the choices that contradict a fixed edge, and fixes the edges on which all choices agree. False if empty. */
export function propagate({ endsOf, participantAt }: Model, { states, choices }: Region): boolean {
  const uses = new Int32Array(participantAt.length);
  const waiting = new Set(choices.keys());
  for (const participant of waiting) {
    waiting.delete(participant);
    const listed = choices[participant];
    if (!listed) continue;
    const kept = (choices[participant] = agreeing(listed, endsOf[participant], states));
    if (kept.length === 0) return false;
    for (const { ends } of kept) for (const end of ends) uses[end]++;
    for (const end of endsOf[participant]) {
      if (states[end >> 1] === FREE && (uses[end] === 0 || uses[end] === kept.length)) {
        states[end >> 1] = uses[end] === 0 ? 0 : 1;
        waiting.add(participantAt[end ^ 1]);
      }
      uses[end] = 0;
    }
  }
  return true;
}
