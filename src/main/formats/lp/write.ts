import { InputError } from '../../../core/findings.ts';
import { allowedPairs, pairEnds, pairVolumeKwh } from '../../../core/matching/objective.ts';
import type { NamedProblem } from '../../../core/matching/problem.ts';
import { quboTerms, requireDenseFit } from '../../../core/matching/qubo.ts';
import { variableNames } from './names.ts';

export const LP_FORMS = ['lp', 'lp-expanded'] as const;
export type LpForm = (typeof LP_FORMS)[number];

/** CPLEX reads at most 560 characters of a line. */
const LINE_WIDTH = 200;
/** Shift factors are at most 1, and a smaller difference between two is rounding noise. */
const NEGLIGIBLE_SHIFT = 1e-12;

/** With every digit that it takes to read the same number back. */
function term(coefficient: number, variables: string): string {
  return `${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} ${variables}`.trimEnd();
}

function wrapped(words: string[]): string {
  let text = '';
  let lineStart = 0;
  for (const word of words) {
    if (text.length - lineStart + word.length > LINE_WIDTH) lineStart = (text += '\n').length;
    text += ` ${word}`;
  }
  return text && `${text}\n`;
}

/** Eq. 13, with a free variable for the flow that each line is left with. */
function* convexForm({ problem }: NamedProblem, names: string[]): Generator<string> {
  const pairs = allowedPairs(problem);
  const { weights, shiftFactors } = problem.lines();
  const residuals = shiftFactors.map((_, line) => `residual_${line + 1}`);
  yield wrapped(
    pairs.map((pair, at) => term(pairVolumeKwh(problem, pair) * problem.feeCtPerKwh[pair], names[at])),
  );
  const squares = residuals.map((residual, line) => term(2 * problem.alpha * weights[line], `${residual}^2`));
  if (squares.length > 0) yield wrapped(['+ [', ...squares, '] / 2']);

  yield 'Subject To\n';
  for (const [line, factors] of shiftFactors.entries()) {
    const traded = pairs.flatMap((pair, at) => {
      const [producer, consumer] = pairEnds(problem, pair);
      const shift = factors[producer] - factors[consumer];
      return Math.abs(shift) < NEGLIGIBLE_SHIFT ? [] : term(pairVolumeKwh(problem, pair) * shift, names[at]);
    });
    const flowKwh = factors.reduce((sum, factor, at) => sum - factor * problem.demandKwh[at], 0);
    yield wrapped([`line_${line + 1}: ${residuals[line]}`, ...traded, `= ${flowKwh}`]);
  }
  yield `Bounds\n${residuals.map((residual) => ` ${residual} free\n`).join('')}`;
}

/** Eq. 10 multiplied out, with `x²` written as `x`. */
function* expandedForm({ problem }: NamedProblem, names: string[]): Generator<string> {
  const { offset, linear, coupling } = quboTerms(problem);
  yield wrapped(names.map((name, at) => term(linear[at], name)));
  let isOpen = false;
  for (let i = 0; i < names.length; i++) {
    const products: string[] = [];
    for (let j = i + 1; j < names.length; j++) {
      const coefficient = 2 * coupling(i, j);
      if (coefficient !== 0) products.push(term(coefficient, `${names[i]} * ${names[j]}`));
    }
    if (products.length === 0) continue;
    yield wrapped(isOpen ? products : ['+ [', ...products]);
    isOpen = true;
  }
  yield `${isOpen ? ' ] / 2' : ''} ${term(offset, '')}\nSubject To\n`;
}

/** The problem in the CPLEX LP format, a piece at a time. */
export function lpFile(named: NamedProblem, form: LpForm): Iterable<string> {
  const names = variableNames(named);
  if (names.length === 0) throw new InputError('No pair may trade here, so there is nothing to export.');
  if (form === 'lp-expanded') requireDenseFit(names.length);
  return (function* (): Generator<string> {
    yield '\\ A matching problem from Fairfeeder. x_A_to_B is 1 if A sells to B, and 0 if not.\nMinimize\n cost:';
    yield* (form === 'lp' ? convexForm : expandedForm)(named, names);
    yield `Binaries\n${wrapped(names)}End\n`;
  })();
}
