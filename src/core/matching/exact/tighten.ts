import type { Model } from './model.ts';
import { type Choice, FREE, type Region } from './region.ts';
import type { Relaxation } from './relaxation.ts';

const MOST_CHOICES = 3000;

/** What the tangent misses, at least, if the participant ends up with `left`. */
function strain({ centres, touches, compliances }: Relaxation, participant: number, left: number): number {
  return (left - centres[participant] - touches[participant]) ** 2 / compliances[participant];
}

/** Per end: the least that its participant adds to the bound with that edge on, and with it off. */
interface EndRegrets {
  on: Float64Array;
  off: Float64Array;
}

/** Drops the choices that cost more than `gap` above the bound, and notes what the others mean for each end. */
function dropDearChoices(model: Model, region: Region, relaxation: Relaxation, gap: number): EndRegrets {
  const [on, off] = [0, 1].map(() => new Float64Array(model.participantAt.length));
  region.choices = region.choices.map((choices, participant) => {
    if (!choices) return null;
    const kept: Choice[] = [];
    const regrets: number[] = [];
    choices.forEach((choice, at) => {
      const regret = relaxation.regrets[relaxation.firstChoice[participant] + at];
      if (regret + strain(relaxation, participant, choice.left) > gap) return;
      kept.push(choice);
      regrets.push(regret);
    });
    const cheapest = regrets.reduce((least, regret) => Math.min(least, regret), Infinity);
    for (const end of model.endsOf[participant]) [on[end], off[end]] = [Infinity, cheapest];
    kept.forEach(({ ends }, at) => {
      for (const end of ends) on[end] = Math.min(on[end], regrets[at]);
    });
    for (const end of kept[regrets.indexOf(cheapest)]?.ends ?? []) {
      const without = regrets.filter((_, at) => !kept[at].ends.includes(end));
      off[end] = without.reduce((least, regret) => Math.min(least, regret), Infinity);
    }
    return kept;
  });
  return { on, off };
}

/** All of a participant's choices within `gap`, or `null` if they are too many. */
function listChoices(
  model: Model,
  { states }: Region,
  relaxation: Relaxation,
  participant: number,
  gap: number,
  { on, off }: EndRegrets,
): Choice[] | null {
  const { endsOf, volumes } = model;
  const free = endsOf[participant].filter((end) => states[end >> 1] === FREE);
  free.sort((a, b) => volumes[b >> 1] - volumes[a >> 1]);
  const volumeFrom = new Float64Array(free.length + 1);
  for (let at = free.length - 1; at >= 0; at--) volumeFrom[at] = volumeFrom[at + 1] + volumes[free[at] >> 1];
  const idealLeft = relaxation.centres[participant] + relaxation.touches[participant];
  const taken = endsOf[participant].filter((end) => states[end >> 1] === 1);
  const choices: Choice[] = [];
  let stepsLeft = 20 * MOST_CHOICES;

  const extend = (at: number, left: number, cost: number): void => {
    const nearestLeft = Math.min(left, Math.max(left - volumeFrom[at], idealLeft));
    if (--stepsLeft < 0 || cost + strain(relaxation, participant, nearestLeft) > gap) return;
    if (at === free.length) {
      if (choices.push({ ends: [...taken], left }) > MOST_CHOICES) stepsLeft = 0;
      return;
    }
    const end = free[at];
    extend(at + 1, left, cost + off[end ^ 1]);
    taken.push(end);
    extend(at + 1, left - volumes[end >> 1], cost + on[end ^ 1]);
    taken.pop();
  };
  extend(
    0,
    taken.reduce((left, end) => left - volumes[end >> 1], model.amounts[participant]),
    0,
  );
  return stepsLeft > 0 ? choices : null;
}

/**
 * Takes from the region what cannot come within `gap` of the relaxation's latest bound, and lists the choices
 * of participants who now have few enough. Returns whether any did.
 */
export function tighten(model: Model, region: Region, relaxation: Relaxation, gap: number): boolean {
  const { participantAt } = model;
  const regrets = dropDearChoices(model, region, relaxation, gap);
  const { on, off } = regrets;
  for (const edge of relaxation.freeEdges) {
    const [first, second] = [2 * edge, 2 * edge + 1];
    const isAlone = !region.choices[participantAt[first]] && !region.choices[participantAt[second]];
    const cost = isAlone ? relaxation.endCosts[first] : 0;
    const isDearOn = on[first] + on[second] + Math.max(0, cost) > gap;
    const isDearOff = off[first] + off[second] + Math.max(0, -cost) > gap;
    if (isAlone) {
      on[first] = on[second] = Math.max(0, cost);
      off[first] = off[second] = Math.max(0, -cost);
    }
    if (isDearOn || isDearOff) region.states[edge] = isDearOn ? 0 : 1;
  }
  // Failing to list is costly, so it is tried again only once the region has shrunk.
  const room = gap * relaxation.freeEdges.length;
  if (room > 0.6 * region.roomAtLastListing) return false;
  region.roomAtLastListing = room;
  const unlistedCount = region.choices.filter((choices) => !choices).length;
  region.choices = region.choices.map(
    (choices, participant) => choices ?? listChoices(model, region, relaxation, participant, gap, regrets),
  );
  return region.choices.filter((choices) => !choices).length < unlistedCount;
}
