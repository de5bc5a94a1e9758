import { allowedPairs, pairEnds } from '../../../core/matching/objective.ts';
import type { NamedProblem } from '../../../core/matching/problem.ts';

const LONGEST_NAME = 40;
const SPELLED_OUT: Record<string, string> = { ß: 'ss', æ: 'ae', Æ: 'Ae', ø: 'o', Ø: 'O', ł: 'l', Ł: 'L' };

/** Letters, digits and underscores are all that every solver takes. */
function plain(name: string): string {
  return name
    .normalize('NFKD')
    .replace(/\p{Mark}/gu, '')
    .replace(/[^A-Za-z0-9]/g, (character) => SPELLED_OUT[character] ?? ' ')
    .slice(0, LONGEST_NAME)
    .trim()
    .replace(/ +/g, '_');
}

/** Numbers the second and later uses of a name. */
function distinct(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let free = name;
    for (let copy = 2; taken.has(free); copy++) free = `${name}_${copy}`;
    taken.add(free);
    return free;
  });
}

/** A name such as `x_Bakery_to_Anna_Huber` for each allowed pair, in order of producer, then consumer. */
export function variableNames({ problem, names }: NamedProblem): string[] {
  const labels = distinct(names.map((name) => plain(name) || 'customer'));
  const nameOf = (pair: number): string =>
    `x_${pairEnds(problem, pair)
      .map((participant) => labels[participant])
      .join('_to_')}`;
  return distinct(allowedPairs(problem).map(nameOf));
}
