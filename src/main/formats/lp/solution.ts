import { type Finding, InputError } from '../../../core/findings.ts';
import { allowedPairs, matchingOf } from '../../../core/matching/objective.ts';
import type { Matching, NamedProblem } from '../../../core/matching/problem.ts';
import { fileSource, parseNumber, readText } from '../table/index.ts';
import { variableNames } from './names.ts';

/** Looser than the solvers' own tolerances for whole numbers and for the objective. */
const TOLERANCE = 1e-4;

interface Assignment {
  name: string;
  value: string;
  row: number;
}

/** What follows a variable's name: as text, as CPLEX's XML attribute, or as the field in Gurobi's JSON. */
const ASSIGNMENT =
  /(?<![\w-])(x_\w+)(?:"[^<>]*?\bvalue="([^"]*)"|"\s*,\s*"X"\s*:\s*"?([^\s",}]*)|["']?[ \t]*[,;=:]?[ \t]*["']?([^\s"';(]*))/g;
const STATED_OBJECTIVE = /\b(?:objective ?(?:value)?|ObjVal)"?[ \t]*[=:]?[ \t]*"?(-?\d[\d.]*(?:e[-+]?\d+)?)/i;
/** HiGHS goes on to list dual values under the same names, and CPLEX further solutions. */
const END_OF_SOLUTION = /^# Dual solution values|<\/CPLEXSolution>/m;

/** A line that sets something to 1, but nothing that we or the solver would have named. */
const STRANGER = /^(?!#|.*(?:(?<![\w-])x_|residual_|line_|obj)).*[^\s:][ \t,;]+1(?:\.0+)?\s*$/i;

function assignmentsIn(text: string): Assignment[] {
  let [row, counted] = [1, 0];
  return [...text.matchAll(ASSIGNMENT)].map(({ 1: name, 2: xml, 3: json, 4: plain, index }) => {
    row += text.slice(counted, index).split('\n').length - 1;
    counted = index;
    return { name, value: xml ?? json ?? plain.replace(/,(\D.*)?$/, ''), row };
  });
}

function chosenPairs(named: NamedProblem, assignments: Assignment[], file: string): number[] {
  const pairs = allowedPairs(named.problem);
  const pairByName = new Map(variableNames(named).map((name, at) => [name, pairs[at]]));
  const seen = new Set<string>();
  return assignments.flatMap(({ name, value, row }) => {
    const refuse = (message: string): InputError => new InputError(message, { file, row });
    const pair = pairByName.get(name);
    if (pair === undefined)
      throw refuse(`"${name}" is not a trade of this problem. Is the file for another one?`);
    if (seen.has(name)) throw refuse(`"${name}" is given twice.`);
    seen.add(name);
    const number = value === '' ? NaN : parseNumber(value, 'either');
    if (Math.abs(number) <= TOLERANCE) return [];
    if (Math.abs(number - 1) <= TOLERANCE) return [pair];
    throw refuse(
      `"${name}" must be 0 or 1, but is ${value === '' ? 'given no value' : `"${value.slice(0, 40)}"`}.`,
    );
  });
}

/** Reads what Gurobi, CPLEX, SCIP or HiGHS wrote for one of our LP files. A trade that is left out is not made. */
export function readSolution(named: NamedProblem, file: string): { matching: Matching; findings: Finding[] } {
  const [text] = readText(fileSource(file)).replace(/\r\n?/g, '\n').split(END_OF_SOLUTION, 1);
  if (/^(Minimize|Subject To)$/m.test(text)) {
    throw new InputError('This is the problem, not its solution. Choose the file that your solver wrote.', {
      file,
    });
  }
  const assignments = assignmentsIn(text);
  const matching = matchingOf(named.problem, chosenPairs(named, assignments, file));
  const stated = Number(STATED_OBJECTIVE.exec(text)?.[1]);
  const agrees = Math.abs(stated - matching.objective) <= TOLERANCE * Math.abs(matching.objective) + 1e-6;
  if (assignments.length === 0 && !agrees) {
    throw new InputError('This file gives no value to any trade. Each needs a line such as "x_A_to_B 1".', {
      file,
    });
  }

  const findings: Finding[] = [];
  const row = text.split('\n').findIndex((line) => STRANGER.test(line)) + 1;
  if (row > 0 && !agrees) {
    findings.push({ severity: 'warning', file, row, message: 'This names no trade, and was left out.' });
  }
  if (!agrees && !Number.isNaN(stated)) {
    const message = `The file states an objective of ${stated}, but its trades give ${matching.objective.toPrecision(8)}. It may be incomplete, or meant for another interval or other settings.`;
    findings.push({ severity: 'warning', file, message });
  }
  return { matching, findings };
}
